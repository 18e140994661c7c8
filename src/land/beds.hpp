#pragma once

#include "land/rung.hpp"

namespace upland {

/// Steepens the ground across each hard bed that dips, and eases it into a bench above. A bed is looked up by height
/// and position, so it runs on from hill to hill, and each finer rung sharpens the same cliff again. `slope` is
/// smoothed.
void expose_beds(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

}  // namespace upland
