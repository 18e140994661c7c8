#pragma once

#include "core/progress.hpp"
#include "model/edited_guide.hpp"

/// Generator 2's fully carved land, with `heights`, `water`, `flow`, `wear`, `sediment`, `coarse` and `waters` filled
/// in. The channels are not cut yet.
namespace upland {

/// How far erosion has cut below the guide.
ByteGrid wear_mask(const Heightfield& guide, const Terrain& eroded, float span);

Terrain carve_model(NaturalLand& natural, Size size, const Progress& progress);

/// `wanted` and `unedited` are filled in too.
Terrain carve_model(NaturalLand& natural, ModelEdits edits, Size size, const Progress& progress);

}  // namespace upland
