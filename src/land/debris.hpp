#pragma once

#include "land/streams.hpp"

namespace upland {

/// Spreads a cone from each place where a gully comes out onto ground gentler than its debris can rest at: steep scree
/// under a small one, and a low fan under a large one.
void spread_fans(Rung& rung, const std::vector<Node>& channels, const Country& country);

/// Buries the hollows under cliffs in smooth aprons of scree.
void drape_scree(Rung& rung, const Heightfield& slope, const Country& country);

}  // namespace upland
