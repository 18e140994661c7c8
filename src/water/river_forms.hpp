#pragma once

#include "water/valley_net.hpp"

namespace upland {

/// Draws each inner point towards its neighbours, as far as share(index) says.
template <class Share>
void smooth_line(std::vector<RiverPoint>& points, int passes, const Share& share) {
  for (int pass = 0; pass < passes; ++pass) {
    glm::dvec2 before = place_of(points.front());
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const glm::dvec2 own = place_of(points[i]);
      const glm::dvec2 moved = own + (0.5 * (before + place_of(points[i + 1])) - own) * (0.5 * share(i));
      points[i].x = moved.x;
      points[i].y = moved.y;
      before = own;
    }
  }
}

bool is_in_lake(const std::vector<Lake>& lakes, glm::dvec2 at);

/// From a river's places, levels and areas, works out all the rest: its width, flood plain, meanders and falls, and its
/// estuary or delta. Its oxbows, and the other arms of a delta, go into `extras`. Its ends stay where they are, but
/// that a delta grows out to sea.
void give_forms(River& river, const ValleyNet& net, const std::vector<Lake>& lakes, std::vector<River>& extras);

}  // namespace upland
