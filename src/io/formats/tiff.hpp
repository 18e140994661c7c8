#pragma once

#include "project/project.hpp"

namespace upland {

bool is_tiff(ByteView file);
/// Reads TIFF and GeoTIFF.
void read_tiff(ByteView file, Source& source);
/// One band of floats. A GeoTIFF, if the place is known.
Bytes write_tiff(const Heightfield& heights, const Georeference& place);

}  // namespace upland
