#pragma once

#include "core/polyline.hpp"
#include "land/patch.hpp"

/// Lays drawn rivers and roads out on the land.
namespace upland {

/// In metres. A drawn river is lifted by up to this much to join water that is a little higher.
constexpr float kMostLift = 1.5F;

/// Where one layer is laid out: on the model, or in the world.
struct Surroundings {
  /// A layer that is more extents across than this would have too much of the world eroded for it. Away from the model
  /// it reads only land with this many cells to an extent, and only the trunk rivers.
  static constexpr double kVastExtents = 3.0;
  static constexpr double kVastCells = 128.0;

  Landscape& land;      // With the works before this one.
  HeightSource coarse;  // Without them, and the same whatever the model's size.
  double spacing;       // At which the land is read.
  double extent;
  float sea_level;
  std::optional<Bounds> edge;      // Of the model, if the layer keeps to it.
  std::optional<Bounds> detailed;  // The model, if the layer is vast.

  struct Spot {
    float ground;
    float water;  // The level of any sea, lake or river there, or else minus infinity.
    bool is_river;
  };
  /// What lies at each place of a line.
  [[nodiscard]] std::vector<Spot> spots(const Path& line) const { return spots(line, length_of(line)); }
  /// The same for places that lie beside a line of this length.
  [[nodiscard]] std::vector<Spot> spots(const Path& line, double length) const;
  [[nodiscard]] WaterSet waters(const Bounds& bounds) const {
    return land.waters(bounds, extent / (detailed ? 16.0 : 256.0));
  }
};

/// A river along a drawn line, from the line's higher end. Where the line stops short of other water, it finds its own
/// way on.
River lay_out_river(const Path& drawn, double drawn_width, float winding, const Surroundings& around);

// Finds a road's way between two places (after Galin and others, "Procedural Generation of Roads"). The search keeps a
// true position, heading and height at each step (Dolgov and others, "Practical Search Techniques in Path Planning for
// Autonomous Driving"), so a way that it finds has its grade and its bends already, and switchbacks arise by
// themselves.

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

struct Road {
  Path points;
  double width, max_grade;
};

/// The middle of a road's bed. It is level on the sites that it crosses, and meets earlier roads at their own height
/// where it can. One that cannot keep to its grade is an Error.
std::vector<WorkPoint> lay_out_road(const Road& road, const Surroundings& around, const Works& works);

/// Rivers that come this near to a drawn one join it.
inline double river_corridor(double width, const Surroundings& around) { return 1.5 * width + 0.008 * around.extent; }

}  // namespace upland
