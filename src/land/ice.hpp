#pragma once

#include "land/streams.hpp"

namespace upland {

/// Flattens the bottom of every hollow and steepens its rim, most above the snow line. Valley heads become cirques, and
/// the crests between them arêtes.
void hollow_out(Rung& rung, const Country& country);

/// Grinds valleys into troughs, the larger ones deeper, so that their tributaries hang. Troughs that reach the coast go
/// on under the sea.
void grind_troughs(Rung& rung, const Ground& ground, const Country& country);

}  // namespace upland
