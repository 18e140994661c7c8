#pragma once

#include <string>

#include "water/outlines.hpp"

/// Rivers and lakes as separate shapes, cut to a rectangle.
namespace upland {

/// It starts at a spring, a lake, a fork or the rectangle's edge.
struct RiverFeature {
  std::string id;
  std::string into;  // Another feature's id, "sea" or "edge".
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

/// Points closer together than `step` are thinned out, but for ends, junctions and falls. Where a river crosses the
/// edge depends on neither that nor the rest of the rectangle.
WaterFeatures list_features(const WaterSet& waters, const Bounds& bounds, float sea_level, double step);

}  // namespace upland
