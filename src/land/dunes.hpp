#pragma once

#include "land/rung.hpp"

/// Sand, blown one way. Dunes are a function of position, laid on the finished ground, so a slip face stands at the
/// same angle and ends in the same sharp brink at any spacing.
namespace upland {

/// From 1 on ground that is gentle enough to hold sand, to 0.
inline F4 sand_cover(F4 slope) { return smoothstep(0.42F, 0.2F, slope); }

/// The most that sand stands above the ground, in metres.
float dune_height(const Country& country);

constexpr int kSandReach = 3;

/// The depth of the sand on `ground`, which lies on `window`. The outer kSandReach samples are not to be used.
Heightfield sand_depths(const Heightfield& ground, const Window& window, const Country& country);

}  // namespace upland
