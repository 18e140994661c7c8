#pragma once

#include "core/grid.hpp"

namespace upland {

struct TalusOptions {
  float angle_degrees = 34.0F;  // Loose rock rests at this slope.
  int iterations = 20;
};

/// Slides material off ground steeper than the talus angle (Musgrave, Kolb and Mace, "The Synthesis and Rendering of
/// Eroded Fractal Terrains"). Conserves volume. `cell_size` is in metres.
void settle_talus(Heightfield& heights, float cell_size, const TalusOptions& options);

}  // namespace upland
