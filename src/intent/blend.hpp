#pragma once

#include "intent/base.hpp"
#include "kernels/backend.hpp"

/// The base and its random detail, in metres.
namespace upland {

/// `filter` is a choice of base.filter. Its radius counts samples at the recipe's own size.
Raster filtered(Backend& backend, Raster raster, const Recipe& recipe, const std::string& filter, float full_radius);

/// The base alone.
Raster plain_base(Backend& backend, const Recipe& recipe, const Base& base, Size size);

/// Waves of the random surface that are shorter than `finest` metres are left out. `noise` is as for random_surface().
Raster blend(Backend& backend, const Recipe& recipe, const Base& base, Size size, double finest = 0.0,
             Heightfield noise = {});

/// Detail follows the height and the type of the land, so land that an edit has changed gains or loses some.
class DetailChange {
 public:
  /// `types` are the base's, with those that are painted.
  DetailChange(const Recipe& recipe, const Base& base, const ByteGrid& types, Size size, double finest);

  /// Both lie on `window`.
  void operator()(const Heightfield& before, Heightfield& after, const Window& window) const;

 private:
  Range bounds_;
  Window window_;
  std::vector<float> curve_;
  Heightfield waves_, roughened_;  // As rough as the base's types make them, and the painted. Empty for no detail.
};

}  // namespace upland
