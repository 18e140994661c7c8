#pragma once

#include "water/lake_sites.hpp"

namespace upland {

/// Draws the lakes' shores, and levels the valleys that run through them.
std::vector<Lake> fill_lakes(ValleyNet& net, const std::vector<LakeSite>& sites);

}  // namespace upland
