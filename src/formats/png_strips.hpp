#pragma once

#include "core/progress.hpp"
#include "formats/height_rows.hpp"
#include "formats/png.hpp"

namespace upland {

/// A 16-bit grey PNG across `range`, whose strips are compressed apart, so that the scheduler can share them. libspng
/// can only compress an image as one stream, so this frames zlib's output itself.
void write_png_strips(const HeightRows& heights, Range range, const HeightScale& scale, const Sink& sink,
                      const Progress& progress = {});

}  // namespace upland
