#pragma once

#include "core/dataset.hpp"

namespace upland {

bool is_png(ByteView file);

/// Reads any valid PNG at its full depth. Gamma and colour profiles are ignored: they would bend heights.
void read_png(ByteView file, Dataset& dataset);

/// What a file of heights says about itself.
struct HeightScale {
  Range metres;
  double extent = 0.0;

  static constexpr std::string_view kKeyword = "Upland";
  /// What goes under that keyword.
  [[nodiscard]] std::string words() const;
};

/// 16-bit grey. The scale, if its range is not empty, goes in a text chunk that read_png() understands.
Bytes write_png(const Grid<std::uint16_t>& levels, const HeightScale& scale = {});
Bytes write_png(const ByteGrid& greys);
Bytes write_png(const Picture& picture, const HeightScale& scale = {});
/// Quicker, and as small, for a picture with no repeats in it.
Bytes write_grainy_png(const Picture& picture);

}  // namespace upland
