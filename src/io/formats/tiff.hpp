#pragma once

#include "project/project.hpp"

namespace upland {

bool is_tiff(ByteView file);
/// Reads TIFF and GeoTIFF.
void read_tiff(ByteView file, Source& source);
/// One band of floats. A `cell_size` above zero is recorded as GeoTIFF does.
Bytes write_tiff(const Heightfield& heights, double cell_size);

}  // namespace upland
