#pragma once

#include "base/base.hpp"
#include "core/progress.hpp"

namespace upland {

/// Generator 2's fully carved land, with `heights`, `water`, `flow`, `sediment` and `waters` filled in. The channels
/// are not cut yet. `guide` has the size that ModelGuide::size_for() gives.
Terrain carve_model(const Project& project, const Base& base, const Heightfield& guide, Size size,
                    const Progress& progress);

}  // namespace upland
