#pragma once

#include <cstdint>

#include "core/grid.hpp"

namespace upland {

struct FeaturePointOptions {
  std::uint32_t seed = 0;
  float cell_size = 4.0F;   // In samples; one or more.
  int points_per_cell = 2;  // 1 to 4.
  int nearest = 4;          // 1 to 8.
};

/// Softens and roughens hard edges: each sample becomes a weighted mean of the bitmap at its nearest scattered
/// points (Sima and Sabou). A point's weight falls to zero as it stops being one of them, so no creases show.
Heightfield smooth_by_feature_points(const Heightfield& bitmap, const FeaturePointOptions& options);

}  // namespace upland
