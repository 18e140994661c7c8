#pragma once

#include "core/grid.hpp"

/// Makes a field tile.
namespace upland {

/// Makes the last row and column equal the first, with the same slope across them. What opposite edges disagree on is
/// split by wavelength, and each part is made up over about its own length (after Burt and Adelson, "A Multiresolution
/// Spline with Application to Image Mosaics"), so nothing is blurred or flattened.
void close_seams(Heightfield& field);

/// A field that tiles, with `border` more samples of its neighbours all round.
Heightfield tiled(const Heightfield& field, int border);

}  // namespace upland
