#pragma once

#include "cover/ground_fields.hpp"

namespace upland {

/// The ground from above, without light or shade. A natural palette adds crowns, and the water over its beds.
Picture paint_ground(const GroundFields& ground, const Recipe& recipe);

}  // namespace upland
