#pragma once

#include <functional>
#include <optional>

#include "kernels/noise.hpp"
#include "project/recipe.hpp"

/// Noise fields large enough to repay other cores. A sample depends only on its position, so strips made anywhere add
/// up to the very field that one core would make.
namespace upland {

struct NoiseField {
  Window window;
  NoiseOptions options;

  /// The field that a model of this size is made from, if it needs one and it is large.
  static std::optional<NoiseField> large_for(const Recipe& recipe, Size size);

  [[nodiscard]] bool is_large() const { return window.size.count() > 2100 * 2100; }
  [[nodiscard]] std::uint64_t id() const;
  [[nodiscard]] int strips() const { return (window.size.height + kStripRows - 1) / kStripRows; }
  [[nodiscard]] Heightfield strip(int index) const;
  /// Makes a strip in its place in the whole field.
  void fill_strip(Heightfield& whole, int index) const { paste(whole, strip(index), 0, index * kStripRows); }

  static constexpr int kStripRows = 128;
};

/// Set by a program that has other cores. It returns the whole field, or an empty one if it cannot help.
std::function<Heightfield(const NoiseField&)>& large_noise_helper();

Heightfield make_noise_field(const NoiseField& field);

}  // namespace upland
