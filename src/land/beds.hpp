#pragma once

#include "land/rung.hpp"

namespace upland {

/// Steepens the ground across each hard bed that dips, and eases it into a bench above. A bed is looked up by height
/// and position, so it runs on from hill to hill, and each finer rung sharpens the same cliff again. `slope` is
/// smoothed.
void expose_beds(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

float folded_bed_thickness(const Country& country);
/// How far each place lies under the top of the stack, counted in its thickest beds.
Heightfield depths_in_folded_beds(const Heightfield& heights, const Window& window, const Country& country);
/// From -1 to 1 at such a depth. The hard beds, which make the cliffs, are the pale ones.
float folded_bed_tone(float depth, const Country& country);

}  // namespace upland
