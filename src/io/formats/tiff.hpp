#pragma once

#include "core/progress.hpp"
#include "io/height_rows.hpp"
#include "project/project.hpp"

namespace upland {

bool is_tiff(ByteView file);
/// Reads TIFF and GeoTIFF.
void read_tiff(ByteView file, Source& source);
/// One band of floats. A GeoTIFF, if the place is known.
void write_tiff(const HeightRows& heights, const Georeference& place, const Sink& sink, const Progress& progress = {});

}  // namespace upland
