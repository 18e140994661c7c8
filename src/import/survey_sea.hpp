#pragma once

#include "core/grid.hpp"

namespace upland {

/// Marks the ground of a survey that is under `sea_level`, but that the sea does not reach: what is enclosed by higher
/// ground, and a shallow, level floor behind a dyke. `cell` is in metres.
ByteGrid find_polders(const Heightfield& heights, float cell, float sea_level);

}  // namespace upland
