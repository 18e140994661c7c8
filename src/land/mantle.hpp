#pragma once

#include "land/rung.hpp"

namespace upland {

/// How far a mantle of till, ash or soil hides the forms of this rung, from 0 to 1. It lies in broad patches on soft
/// rock, and slides off what is steep. Under it, faces are plain, and gullies are few but deep. `slope` is smoothed.
Heightfield mantle_cover(const Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

}  // namespace upland
