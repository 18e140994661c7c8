#pragma once

#include "base/base.hpp"
#include "core/progress.hpp"
#include "legacy/sediment.hpp"

/// Runs the erosion kernels over a whole model, from a coarse rung up to its size.
namespace upland::legacy {

ErosionOptions erosion_options(const Recipe& recipe);
SedimentOptions sediment_options(const Recipe& recipe);
StrataOptions strata_options(const Recipe& recipe);
/// The level that rivers cut down to, at or below the sea's.
float river_mouth_level(const Recipe& recipe);
/// The rock's natural hardness, from 0 to 1.
Heightfield rock_hardness(const Recipe& recipe, const Window& window);

/// The number of cells along the map on the rung where sediment is laid down, and of the usual guide.
constexpr int kValleyRung = 256;

/// The size at which erode() wants its guide. It does not depend on the model's size, so neither do the landforms.
Size guide_size(const Recipe& recipe, const Base& base);

/// The fully carved land, with `heights`, `water`, `flow` and `sediment` filled in.
Terrain erode(const Recipe& recipe, const Base& base, const Heightfield& guide, Size size, const Progress& progress);

}  // namespace upland::legacy
