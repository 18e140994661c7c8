#pragma once

#include "land/rung.hpp"

namespace upland {

/// Runs every process that works at this rung's scale. Each reaches only a few samples, so windows that overlap nearly
/// agree, away from their edges.
void weather(Rung& rung, const Ground& ground, const Country& country);

/// The last of those: brings the ground back to its rivers, and drains its hollows into them.
void clear_ways(Rung& rung, const Ground& ground, const Country& country);

/// Only finds the areas, for land whose heights are given.
void trace_water(Rung& rung, const Ground& ground, const Country& country);

}  // namespace upland
