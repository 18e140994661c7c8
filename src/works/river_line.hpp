#pragma once

#include "works/setting.hpp"

namespace upland {

/// How near to a drawn river another must come to join it.
inline double river_corridor(const Layer& layer, double extent) { return 1.5 * layer.width + 0.008 * extent; }

/// The layer's river, from the line's higher end. Where the line stops short of other water, it finds its own way on.
River lay_out_river(const Layer& layer, const Setting& setting, float winding);

}  // namespace upland
