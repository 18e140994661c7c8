#pragma once

#include <string>
#include <vector>

#include "core/window.hpp"

/// Rivers and lakes, as data. Positions are metres east and south of the model's centre, and lengths are metres.
namespace upland {

/// A point on the middle line of a valley. The river winds about that line.
struct RiverPoint {
  double x = 0.0, y = 0.0;
  float level = 0.0F;  // Of the water. It never rises downstream, but over a sill that may not be cut.
  float area = 0.0F;   // That drains to here, in square metres.
  float width = 0.0F;  // 0 where the valley is dry.
  float plain = 0.0F;  // Half the width of the level floor.
  float swing = 0.0F;  // How far the meanders reach from the line.
  float phase = 0.0F;  // Of the meanders, in radians.
  float fall = 0.0F;   // The share of the drop to the next point that is made in one leap.
  bool operator==(const RiverPoint&) const = default;
};

/// What a river runs into. An oxbow is a bend that was cut off, and runs nowhere.
enum class Ending { kRiver, kLake, kSea, kEdge, kOxbow };

/// From its head to its mouth, through any lakes on the way.
struct River {
  std::uint64_t id = 0;
  std::uint64_t into = 0;  // A river or a lake. At the model's edge, the river that the world continues it with.
  Ending ending = Ending::kSea;
  std::vector<RiverPoint> points;  // At least two.
  Bounds bounds;                   // Of its floor and its water.
  float depth = 0.0F;              // Of a drawn river. Any other's follows its width.
  std::string name;                // Of a drawn river.
  bool is_written_out = false;     // Its points are those of its channel, and not of its valley.
};

struct Lake {
  std::uint64_t id = 0;
  float level = 0.0F;
  float depth = 0.0F;  // That its bed slopes down to.
  Window window;
  Heightfield shore;  // The distance to the shore: above zero on land.
  std::string name;   // Of a drawn lake.
};

struct Waters {
  std::vector<River> rivers;
  std::vector<Lake> lakes;

  [[nodiscard]] bool empty() const { return rivers.empty() && lakes.empty(); }
};

}  // namespace upland
