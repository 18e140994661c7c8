#pragma once

#include <functional>
#include <string>

#include "water/course.hpp"

/// Rivers and lakes as separate shapes, cut to a rectangle.
namespace upland {

using Ring = std::vector<glm::dvec2>;
/// A shore, and then its islands. No ring repeats its first point. With north up, the water is on a ring's left.
using Outline = std::vector<Ring>;

bool ring_holds(const Ring& ring, glm::dvec2 at);

/// The parts of a lake that lie within `bounds`, the largest first (Maple, "Geometric design and space planning using
/// the marching squares and marching cube algorithms").
std::vector<Outline> outline_lake(const Lake& lake, const Bounds& bounds);

Lake oxbow_lake(const River& oxbow);

/// It starts at a spring, a lake, a fork or the rectangle's edge.
struct RiverFeature {
  std::string id;
  std::string into;  // Another feature's id, "sea", "edge" or "ground".
  std::vector<Station> line;
  float depth = 0.0F;  // As in River.
  std::string name;
};

struct LakeFeature {
  std::string id;
  float level = 0.0F;
  bool is_oxbow = false;
  Outline outline;
  std::string name;
};

struct WaterFeatures {
  std::vector<RiverFeature> rivers;
  std::vector<LakeFeature> lakes;
};

/// Moves a station with the ground under it. Returns whether the river is still open there.
using StationMover = std::function<bool(Station&)>;

/// Points closer together than `step` are thinned out, but for ends, junctions and falls. Where a river crosses the
/// edge depends on neither that nor the rest of the rectangle.
WaterFeatures list_features(const WaterSet& waters, const Bounds& bounds, float sea_level, double step,
                            const StationMover& move = nullptr);

/// A bed that is narrower than the samples is not all in a heightmap, so this lifts each line to lie on that. The water
/// upstream then stands as high.
void drape(WaterFeatures& features, const Heightfield& heights, const Window& window);

}  // namespace upland
