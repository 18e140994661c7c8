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

/// The samples of a basin that lie under its level.
std::vector<int> basin_samples(const ValleyNet& net, const LakeSite& site);

}  // namespace upland
