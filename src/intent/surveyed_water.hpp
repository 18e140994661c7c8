#pragma once
/// Where a survey has water, going by its heights alone.

#include "core/grid.hpp"
#include "project/waters.hpp"

namespace upland {

struct SurveyedWater {
  std::vector<Lake> lakes;
  ByteGrid polders;  // 1 in and around the ground that is under the sea's level, and dry. Empty if there is none.
};

/// `heights` are in metres, and `extent` long.
SurveyedWater find_surveyed_water(const Heightfield& heights, double extent, float sea_level);

/// A survey records a lake as its level surface. This gives it a bed, less than a tenth of a cell deep.
void dig_bed(Heightfield& heights, const Window& window, const Lake& lake);

}  // namespace upland
