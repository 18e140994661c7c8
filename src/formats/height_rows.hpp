#pragma once

#include "core/grid.hpp"

namespace upland {

/// A map of heights that is read a strip at a time, so that a writer needs no copy of it.
struct HeightRows {
  static constexpr int kStrip = 64;

  /// They must outlive this.
  static HeightRows of(const Heightfield& heights) {
    return {heights.size(), [&heights](int top, int count) { return crop(heights, 0, top, {heights.width(), count}); }};
  }

  [[nodiscard]] int strips() const { return (size.height + kStrip - 1) / kStrip; }
  /// With `above` more rows before it, where the map has them.
  [[nodiscard]] Heightfield strip(int index, int above = 0) const {
    const int top = std::max(index * kStrip - above, 0);
    return rows(top, std::min((index + 1) * kStrip, size.height) - top);
  }

  Size size;
  std::function<Heightfield(int top, int count)> rows;
};

}  // namespace upland
