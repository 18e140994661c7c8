#pragma once

#include "core/colour.hpp"
#include "core/grid.hpp"

namespace upland {

/// A normal map from 3×3 Sobel slopes: red is east, green is north (the "green up" convention) and blue is up.
Picture sobel_normals(const Heightfield& heights, float cell_size);

/// Rise over run at each sample.
Heightfield slopes(const Heightfield& heights, float cell_size);

}  // namespace upland
