#pragma once

#include "core/dataset.hpp"
#include "core/progress.hpp"
#include "formats/height_rows.hpp"

namespace upland {

bool is_tiff(ByteView file);
/// Reads TIFF and GeoTIFF.
void read_tiff(ByteView file, Dataset& dataset);
/// One band of floats. A GeoTIFF, if the place is known.
void write_tiff(const HeightRows& heights, const Georeference& place, const Sink& sink, const Progress& progress = {});

}  // namespace upland
