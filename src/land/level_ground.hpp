#pragma once

#include "land/surface.hpp"

namespace upland {

/// Widens the valley floors, and cuts benches into the slopes above them, until the country's share of level ground is
/// reached inside `outline`, with some to spare for what finer rungs will roughen. `rung` covers all of the outline.
void widen_level_ground(Rung& rung, const Window& outline, const Ground& ground, const Surface& surface,
                        const Country& country);

}  // namespace upland
