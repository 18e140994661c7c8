#pragma once

#include "land/rung.hpp"

namespace upland {

/// Runs tongues of lava down the gentler slopes, one over another, in fields. Each widens to a steep, rounded toe.
void pour_lava(Rung& rung, const Country& country);

}  // namespace upland
