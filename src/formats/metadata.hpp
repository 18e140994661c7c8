#pragma once

#include "core/bytes.hpp"

/// What cameras and editors write into a picture beside its pixels: a place, a time, a name, a thumbnail.
namespace upland {

/// EXIF's orientation, from 1 (upright) to 8.
int exif_orientation(ByteView jpeg);

/// Removes all of it but the orientation from a JPEG, PNG, WebP or TIFF, or from those in a ZIP. The pixels stay to the
/// bit, and so do a GeoTIFF's place and the scale that Upland writes.
void remove_metadata(Bytes& file);

}  // namespace upland
