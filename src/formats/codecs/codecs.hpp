#pragma once

#include "core/bytes.hpp"

/// Formats whose decoders are large and seldom needed. Each becomes an uncompressed TIFF, which formats/tiff.cpp then
/// reads.
namespace upland {

/// Takes a WebP, an EXR or a TIFF.
Bytes to_plain_tiff(ByteView file);

Bytes tiff_from_webp(ByteView file);
/// One channel of the first part, as floats.
Bytes tiff_from_exr(ByteView file);
/// The first image's samples, laid out as they were, without its other tags.
Bytes unpacked_tiff(ByteView file);

/// Refuses an image past the limits on a side, or on its bytes once unpacked.
void check_unpacked_size(double width, double height, double bytes_per_pixel);

}  // namespace upland
