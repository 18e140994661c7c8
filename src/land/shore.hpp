#pragma once

#include "land/rung.hpp"

namespace upland {

/// Whether the rung holds a shore, and is fine enough to shape it.
bool has_shore(const Rung& rung, const Country& country);

/// Cuts exposed coasts back to a cliff over a platform, and lays a beach in sheltered ones.
void work_shore(Rung& rung, const Ground& ground, const Country& country);

constexpr int kWaveReach = 16;

/// From 0 in a bay to 1 on a headland, by how much sea lies within kWaveReach samples.
Heightfield wave_exposure(const Heightfield& heights, const Window& window, const Country& country);

}  // namespace upland
