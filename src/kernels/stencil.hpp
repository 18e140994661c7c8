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

  /// Second differences: from west to east, from north to south, and mixed.
  [[nodiscard]] F4 bend_east() const { return west + east - 2.0F * centre; }
  [[nodiscard]] F4 bend_south() const { return north + south - 2.0F * centre; }
  [[nodiscard]] F4 twist() const { return 0.25F * (north_west + south_east - north_east - south_west); }

  /// The principal curvatures, the more hollow one first.
  [[nodiscard]] std::array<F4, 2> curvatures() const {
    const F4 mean = hollowness() * (1.0F / 0.6F);
    const F4 spread = sqrt(square(0.5F * (bend_east() - bend_south())) + square(twist()));
    return {mean + spread, mean - spread};
  }
};

/// A row of a field and the two beside it, with their ends repeated, so that no loop needs a case for the edge.
class ThreeRows {
 public:
  explicit ThreeRows(const Heightfield& field);
  /// Call it for each row in turn.
  void move_to(int y);

  float *north, *middle, *south;

 private:
  void copy_row(float* to, int y) const;

  const Heightfield& field_;
  Heightfield padded_;
};

inline Neighbourhood neighbourhood_at(const float* north, const float* middle, const float* south) {
  return {load(north - 1),  load(north),     load(north + 1), load(middle - 1), load(middle),
          load(middle + 1), load(south - 1), load(south),     load(south + 1)};
}

/// Calls visit(neighbourhood, x, y) for every group of four samples in a row. Samples past an edge repeat it.
template <class Visit>
UPLAND_HOT_LOOP void for_each_neighbourhood(const Heightfield& field, const Visit& visit) {
  ThreeRows rows(field);
  for (int y = 0; y < field.height(); ++y) {
    rows.move_to(y);
    for (int x = 0; x < field.width(); x += kLanes)
      visit(neighbourhood_at(rows.north + x, rows.middle + x, rows.south + x), x, y);
  }
}

/// The last group may run into the next row, which is written afterwards.
template <class Function, class... Pointers>
UPLAND_HOT_LOOP void transform_row(float* __restrict out, int width, const ThreeRows& rows, const Function& function,
                                   const Pointers*... in) {
#pragma clang loop unroll(disable)
  for (int x = 0; x < width; x += kLanes)
    store(out + x, function(neighbourhood_at(rows.north + x, rows.middle + x, rows.south + x), load(in + x)...));
}

/// A grid of function(neighbourhood, sample of each other input).
template <class Function, class... Rest>
Heightfield map_neighbourhoods(const Function& function, const Heightfield& field, const Rest&... rest) {
  Heightfield out = Heightfield::unfilled(field.size());
  ThreeRows rows(field);
  for (int y = 0; y < field.height(); ++y) {
    rows.move_to(y);
    transform_row(out.row(y), field.width(), rows, function, rest.row(y)...);
  }
  return out;
}

}  // namespace upland
