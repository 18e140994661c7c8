#pragma once

#include "cover/ground_fields.hpp"
#include "maps/edges.hpp"

namespace upland {

/// Calls visit(ground, left, top) for pieces that share their last row and column with the next.
void measure_in_pieces(const Scene& scene, const std::function<void(const GroundFields&, int, int)>& visit);

/// Joins the grids that draw(ground) gives.
template <class Draw>
auto map_ground(const Scene& scene, const Draw& draw) {
  decltype(draw(GroundFields{})) map(scene.window.size);
  measure_in_pieces(scene, [&](const GroundFields& piece, int left, int top) { paste(map, draw(piece), left, top); });
  return map;
}

/// A value of the cover at each of the ground's samples.
Heightfield cover_field(const GroundFields& ground, const Recipe& recipe, const std::function<F4(const Cover&)>& value);

}  // namespace upland
