#pragma once

#include "core/grid.hpp"

namespace upland {

/// A larger survey is searched for water at this size.
constexpr int kSearchedSide = 2049;
/// The depth of the bed that a surveyed lake is given, in cells.
constexpr float kSurveyedLakeDepth = 0.07F;

/// The samples of each level area over the sea that has banks, and is at least three samples wide somewhere. The
/// largest is first.
std::vector<std::vector<int>> find_flat_lakes(const Heightfield& heights, float sea_level);

}  // namespace upland
