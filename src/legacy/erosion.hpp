#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "core/window.hpp"

/// River erosion on a ladder of sizes (Tzathas and others, "Physically-based analytical erosion for fast terrain
/// generation"; Schott and others, "Terrain Amplification using Multi-scale Erosion"). Slopes settle to the
/// stream-power law, so they ease as the area that drains through them grows. Lengths are in metres.
namespace upland::legacy {

struct ErosionOptions {
  std::uint32_t seed = 0;
  float hillside = 70.0F;   // The length of slope above the first gully.
  float ruggedness = 0.5F;  // 0 rounds ridges off; 1 sharpens them.
  float talus_degrees = 40.0F;
  float uplift = 0.0F;  // Slope added for each metre above `lowland`, so that high, level ground is cut into peaks.
  float lowland = 0.0F;
};

/// One rung of the ladder. Every field lies on `window`.
struct Land {
  Window window;
  Heightfield heights;
  Heightfield area;      // That drains through each sample, in square metres.
  Heightfield sediment;  // From 0 for bare rock to 1 for deep fill.
};

/// What the land is made of, on the same window.
struct Ground {
  Heightfield water;     // The level that rivers run down to.
  Heightfield hardness;  // From 0 to 1. Hard rock stands steep and sharp; soft rock slumps.
};

/// The outer samples of a rung, which its edge disturbs.
constexpr int kErosionMargin = 8;

/// The land's parts on another window, enlarged or cut as needed.
Land reproject(const Land& land, const Window& window);

/// Grows a river network through `start`, keeping its large shapes close to those of `guide`.
Land carve_valleys(Land start, const Heightfield& guide, const Ground& ground, const ErosionOptions& options,
                   int iterations);

/// The next rung up: `coarse` on `window`, at up to twice the resolution, with gullies at the new scale. The work is
/// local, so overlapping windows nearly agree.
Land refine_valleys(const Land& coarse, const Window& window, const Ground& ground, const ErosionOptions& options);

}  // namespace upland::legacy
