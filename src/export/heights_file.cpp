#include "export/parts.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

Bytes write_whole(const Format& format, const Heightfield& heights, Range range, const HeightScale& scale) {
  if (format.name == "exr") return write_exr(heights);
  if (format.name == "png16") return write_png(quantise(heights, range), scale);
  return write_png(in_greys(heights, range), scale);
}

HeightScale stated_scale(Range range, double extent) {
  return extent < 0.0 ? HeightScale{} : HeightScale{range, extent};
}

bool goes_in_strips(const Format& format, Size size) {
  return format.is_streamed() && (format.name != "png16" || size.is_large());
}

}  // namespace

void stream_heights(const Format& format, const HeightRows& heights, Range range, double extent,
                    const Georeference& place, const Sink& sink, const Progress& progress) {
  const HeightScale scale = stated_scale(range, extent);
  if (!goes_in_strips(format, heights.size))
    return sink(write_whole(format, heights.rows(0, heights.size.height), range, scale));
  if (format.name == "png16") return write_png_strips(heights, range, scale, sink, progress);
  if (format.name == "tiff") return write_tiff(heights, place, sink, progress);
  for (int index = 0; index < heights.strips(); ++index) {
    progress.report(static_cast<float>(index) / static_cast<float>(heights.strips()), "Writing the file");
    const Heightfield strip = heights.strip(index);
    if (format.name == "r32")
      sink(upland::as_bytes(strip.samples()));
    else
      sink(upland::as_bytes(quantise(strip, range).samples()));
  }
}

Bytes write_heights(const Format& format, const Heightfield& heights, Range range, double extent,
                    const Georeference& place) {
  if (!goes_in_strips(format, heights.size())) return write_whole(format, heights, range, stated_scale(range, extent));
  Bytes file;
  file.reserve(std::size_t{format.holds_metres() ? 4U : 2U} * heights.count() + 65536);
  stream_heights(format, HeightRows::of(heights), range, extent, place, appending_to(file));
  return file;
}

}  // namespace upland
