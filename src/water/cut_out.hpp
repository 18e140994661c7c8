#pragma once

#include "water/course.hpp"

namespace upland {

/// The rivers and lakes within the bounds, with the middle of those as their origin. A river that leaves ends at the
/// edge, and one that comes back is a new river.
Waters cut_out_waters(const WaterSet& waters, const Bounds& bounds);

}  // namespace upland
