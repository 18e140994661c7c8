#pragma once

#include <vector>

#include "core/grid.hpp"

namespace upland {

/// Describes the forms of `heights` that are about 4 to 16 samples long, where `counted` is 1: how tall they are, how
/// sharp their crests and floors, how patchy, and which way they run. Each measure is counted in about the least
/// difference that shows in a hillshade, so two lands compare by subtraction.
std::vector<float> measure_forms(const Heightfield& heights, const Heightfield& counted, float cell);

}  // namespace upland
