#pragma once

#include "land/rung.hpp"

namespace upland {

/// Whether the rung holds a shore, and is fine enough to shape it.
bool has_shore(const Rung& rung, const Country& country);

/// Cuts exposed coasts back to a cliff over a platform, and lays a beach in sheltered ones.
void work_shore(Rung& rung, const Ground& ground, const Country& country);

/// From 0 in a bay to 1 on a headland, by how much sea lies within a few samples of a coarse rung.
Heightfield wave_exposure(const Rung& coarse, const Country& country);

}  // namespace upland
