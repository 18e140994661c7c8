#pragma once

#include "core/grid.hpp"

namespace upland {

struct LakeOptions {
  float sea_level = 0.0F;
  float min_depth = 50.0F;  // Shallower basins are left for rivers to drain.
  int min_samples = 20;
  float fill = 0.5F;  // The share of a basin's depth that holds water; 0 for no lakes.
};

/// The water level at each sample: a lake's level throughout its basin, and the sea's elsewhere.
Heightfield find_water_levels(const Heightfield& heights, const LakeOptions& options);

}  // namespace upland
