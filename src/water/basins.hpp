#pragma once

#include "water/valley_net.hpp"

/// Where lakes lie: in basins that the ground has, and in ones that are dug along its valleys, as ice digs them.
namespace upland {

struct LakeSite {
  std::vector<int> spine;  // From its outlet upstream. A basin has only its lowest sample.
  float radius = 0.0F;     // In cells, to either side of the spine.
  float level = NAN;       // Of a basin. Any other lake is as high as its outlet.
};

/// Opens the valley that leads out of each.
std::vector<LakeSite> choose_lakes(ValleyNet& net);

/// Draws their shores, and levels the valleys that run through them.
std::vector<Lake> fill_lakes(ValleyNet& net, const std::vector<LakeSite>& sites);

}  // namespace upland
