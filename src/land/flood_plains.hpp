#pragma once

#include "land/rung.hpp"

namespace upland {

/// Finds the rivers a winding way across floors that have just been widened, and sinks a flood plain along each, below
/// a low terrace. The rung must hold the whole of their catchments.
void sink_flood_plains(Rung& rung, const Ground& ground, const Country& country);

}  // namespace upland
