#pragma once

#include "core/polyline.hpp"
#include "land/patch.hpp"

namespace upland {

/// Where one layer is laid out: on the model, or in the world.
struct Surroundings {
  Landscape& land;      // With the works before this one.
  HeightSource coarse;  // Without them, and the same whatever the model's size.
  double spacing;       // At which the land is read.
  double extent;
  float sea_level;
  std::optional<Bounds> edge;  // Of the model, if the layer keeps to it.

  struct Spot {
    float ground;
    float water;  // The level of any sea, lake or river there, or else minus infinity.
    bool is_river;
  };
  /// What lies at each place of a line.
  [[nodiscard]] std::vector<Spot> spots(const Path& line) const;
  [[nodiscard]] WaterSet waters(const Bounds& bounds) const { return land.waters(bounds, extent / 256.0); }
};

}  // namespace upland
