#pragma once

#include "water/course.hpp"

/// Fits a river to the waters that it meets. `step` is the usual distance between its points.
namespace upland {

/// Cuts the river off where it comes onto its parent's floor, and leads it to the nearest place on that channel that
/// it can run down into. With none, it rises to meet the nearest.
void join(River& river, const River& parent, double step);

/// Brings the points down onto the flood plain of a `larger` river before they cross it, or they would need a causeway.
void come_down_to_plain(std::vector<RiverPoint>& points, const River& larger, double step);

/// Makes the river level from the point before each lake that it comes to until the point after. Its ends stay.
void level_in_lakes(std::vector<RiverPoint>& points, const std::vector<Lake>& lakes);

}  // namespace upland
