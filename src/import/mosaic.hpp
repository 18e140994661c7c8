#pragma once

#include "core/dataset.hpp"

namespace upland {

/// Joins neighbouring tiles, each north up, by their places, or else by names like land_x0_y1. The result has the
/// finest of their cells, and voids where there is no tile. Tiles that do not belong together are an Error.
Dataset join_tiles(std::vector<Dataset> tiles);

}  // namespace upland
