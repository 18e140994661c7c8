#pragma once
/// Where a survey has water, going by its heights alone.

#include "core/grid.hpp"
#include "project/waters.hpp"

namespace upland {

struct SurveyedWater {
  std::vector<Lake> lakes;
  ByteGrid polders;  // 1 in and around the ground that is under the sea's level, and dry. Empty if there is none.
};

/// `heights` are in metres, and `extent` long. A lake is recorded as its level surface, so each is given a bed here,
/// less than a tenth of a cell deep.
SurveyedWater find_surveyed_water(Heightfield& heights, double extent, float sea_level);

}  // namespace upland
