#pragma once

#include "land/rung.hpp"

namespace upland {

/// Sets angular blocks into hillsides, in clusters, on the rungs whose samples are about a pace long. Each has a steep
/// face downhill, and runs into the slope above. `slope` is smoothed.
void raise_outcrops(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

}  // namespace upland
