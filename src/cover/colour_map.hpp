#pragma once

#include "cover/survey.hpp"

namespace upland {

/// The ground from above, without light or shade. A natural palette adds crowns, and the water over its beds.
Picture paint_ground(const Survey& ground, const Recipe& recipe);

}  // namespace upland
