#pragma once

#include "core/polyline.hpp"

/// Finds a road's way between two places (after Galin and others, "Procedural Generation of Roads"). The search keeps a
/// true position, heading and height at each step (Dolgov and others, "Practical Search Techniques in Path Planning for
/// Autonomous Driving"), so a way that it finds has its grade and its bends already, and switchbacks arise by
/// themselves.
namespace upland {

/// The land between them. The road goes in steps of the window's spacing.
struct RoadGround {
  Window window;
  Heightfield heights;
  Heightfield
      tolls;  // The cost of a step beside its length: for water. Below zero where the road must lie on the ground.
};

struct RoadLeg {
  glm::dvec3 from;  // East, south and height.
  glm::dvec3 to;
  std::optional<glm::dvec2> heading;  // That it arrives at `from` with.
  float slack = 0.0F;                 // By how much it may miss the height of `to`.
  float grade = 0.1F;
  float deepest = 20.0F;  // Cutting or embankment.
  float width = 8.0F;
};

/// The places after `from`, up to `to`, each with the road's height. Empty if there is no way.
std::vector<glm::dvec3> find_road(const RoadGround& ground, const RoadLeg& leg);

}  // namespace upland
