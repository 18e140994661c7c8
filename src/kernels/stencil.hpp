#pragma once

#include <array>

#include "core/grid.hpp"

namespace upland {

/// Four neighbouring samples' 3×3 surroundings.
struct Neighbourhood {
  F4 north_west, north, north_east, west, centre, east, south_west, south, south_east;

  /// Sobel's estimate of the rise from one sample to the next.
  [[nodiscard]] F4 rise_east() const {
    return ((north_east - north_west) + 2.0F * (east - west) + (south_east - south_west)) * 0.125F;
  }
  [[nodiscard]] F4 rise_south() const {
    return ((south_west - north_west) + 2.0F * (south - north) + (south_east - north_east)) * 0.125F;
  }
  [[nodiscard]] F4 rise() const { return sqrt(square(rise_east()) + square(rise_south())); }

  /// The mean of the neighbours, weighted to favour no direction, minus the centre. Positive in hollows.
  [[nodiscard]] F4 hollowness() const {
    return (north + west + east + south) * 0.2F + (north_west + north_east + south_west + south_east) * 0.05F - centre;
  }
};

/// For four samples that reach an end of their row. Samples past it repeat it.
[[gnu::noinline]] inline Neighbourhood neighbourhood_at_edge(const float* north, const float* row, const float* south,
                                                             int x, int width) {
  const auto at = [width](const float* from, int first) {
    const auto one = [&](int i) { return from[std::clamp(first + i, 0, width - 1)]; };
    return F4{one(0), one(1), one(2), one(3)};
  };
  return {at(north, x - 1), at(north, x),     at(north, x + 1), at(row, x - 1),  at(row, x),
          at(row, x + 1),   at(south, x - 1), at(south, x),     at(south, x + 1)};
}

/// Calls visit(neighbourhood, x, y) for every group of four samples in a row. Samples past an edge repeat it.
template <class Visit>
UPLAND_HOT_LOOP void for_each_neighbourhood(const Heightfield& field, const Visit& visit) {
  const int width = field.width();
  for (int y = 0; y < field.height(); ++y) {
    const float* north = &field.clamped(0, y - 1);
    const float* row = field.row(y);
    const float* south = &field.clamped(0, y + 1);
    for (int x = 0; x < width; x += kLanes) {
      Neighbourhood around;
      if (x > 0 && x + kLanes < width) {
        around = {load(north + x - 1), load(north + x),     load(north + x + 1), load(row + x - 1),  load(row + x),
                  load(row + x + 1),   load(south + x - 1), load(south + x),     load(south + x + 1)};
      } else {
        // A copy, or `around` would have to live in memory on the quick path too.
        const Neighbourhood edge = neighbourhood_at_edge(north, row, south, x, width);
        around = edge;
      }
      visit(around, x, y);
    }
  }
}

/// A grid of function(neighbourhood, sample of each other input).
template <class Function, class... Rest>
Heightfield map_neighbourhoods(const Function& function, const Heightfield& field, const Rest&... rest) {
  Heightfield out(field.size());
  for_each_neighbourhood(field, [&](const Neighbourhood& around, int x, int y) {
    const int count = field.width() - x;
    store(&out(x, y), function(around, load(&rest(x, y), count)...), count);
  });
  return out;
}

}  // namespace upland
