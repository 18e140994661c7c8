#pragma once

#include "land/rung.hpp"

/// The skeleton: slopes settle towards the stream-power law, so they ease as more land drains through them (Braun and
/// Willett, "A very efficient O(n), implicit and parallel method to solve the stream power equation"; Tzathas and
/// others, "Physically-based analytical erosion for fast terrain generation").
namespace upland {

/// How much of a rung's work is carving valleys: all of it where a sample is as long as a hillside, and none where
/// samples are much shorter.
float valley_share(const Country& country, float cell);

/// Grows a branching network through the rock, and keeps its shapes that are many samples long.
void carve_valleys(Rung& rung, const Ground& ground, const Country& country);

}  // namespace upland
