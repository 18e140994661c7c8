#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"

namespace upland {

struct GridMesh {
  struct Point {
    int x, y;
  };
  std::vector<Point> points;
  std::vector<std::uint32_t> triangles;  // Three points each, anticlockwise seen from above with north up.
};

/// Few triangles that pass within `max_error` of every sample, by greedy insertion into a Delaunay triangulation
/// (Garland and Heckbert, "Fast Polygonal Approximation of Terrains and Height Fields"). The points on each side depend
/// on that side alone, so neighbouring tiles meet with no crack.
GridMesh triangulate(const Heightfield& heights, float max_error);

/// About how many triangles that would give, judged from small squares spread over the grid.
double expected_triangles(const Heightfield& heights, float max_error);

}  // namespace upland
