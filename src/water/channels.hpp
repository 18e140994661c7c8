#pragma once

#include <optional>

#include "water/course.hpp"
#include "water/hydrology.hpp"

/// Beds, banks and water, drawn at the very spacing that is asked for. A sample depends only on its position.
namespace upland {

// What a lake asks of the ground, at any spacing.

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

/// The nearest river to one sample.
struct Current {
  float width = 0.0F;   // 0 if none is near.
  float offset = 0.0F;  // From its middle, to the right of the way that it runs.
  float level = 0.0F;
  float east = 0.0F, south = 0.0F;  // Its velocity, in metres a second.

  /// How far the sample is from the water; below zero in it.
  [[nodiscard]] float out() const { return width > 0.0F ? std::abs(offset) - 0.5F * width : INFINITY; }
  bool operator==(const Current&) const = default;
};

/// Gives the ground its beds, banks and shores.
void cut_channels(Heightfield& heights, const Window& window, const WaterSet& waters, float sea_level);

/// The nearest river to each sample, or nothing if none is near. Raises `water` to the lakes' levels. Given the
/// `sea_level`, it also does what cut_channels() does, in less time than the two would take.
Grid<Current> lay_water(Heightfield& heights, Heightfield& water, const Window& window, const WaterSet& waters,
                        std::optional<float> sea_level = {});

}  // namespace upland
