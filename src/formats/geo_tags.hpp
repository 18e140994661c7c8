#pragma once

#include "core/dataset.hpp"
#include "formats/tiff_file.hpp"

/// The tags of GeoTIFF, and GDAL's own.
namespace upland {

/// Its keys describe heights in metres, whatever unit the file's have.
Georeference read_geo_tags(const TiffFile& file);
void write_geo_tags(const TiffFile& file, Georeference place);

/// Applies the scale and the offset that the file states, and records its unit. False if it states none of them.
bool apply_height_tags(const TiffFile& file, Dataset& dataset);

}  // namespace upland
