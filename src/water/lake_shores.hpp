#pragma once

#include "water/course.hpp"

/// What a lake asks of the ground, at any spacing.
namespace upland {

/// The ground at one sample must lie between `low` and `high`.
struct LakeSample {
  int index;
  std::uint64_t lake;
  float level;
  float shore;  // The distance to it; below zero in the water.
  float fade;   // From 0 at the shore to 1 where the lake has no more say.
  float low, high;
};

/// The samples of `window` that are in a lake or within a few samples of one.
std::vector<LakeSample> lake_samples(const WaterSet& waters, const Window& window);

}  // namespace upland
