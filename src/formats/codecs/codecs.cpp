#include "formats/codecs/codecs.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace upland {

Bytes to_plain_tiff(ByteView file) {
  if (starts_with(file, "RIFF")) return tiff_from_webp(file);
  return starts_with(file, "v/1") ? tiff_from_exr(file) : unpacked_tiff(file);
}

void check_unpacked_size(double width, double height, double bytes_per_pixel) {
  const std::string size = "it is " + to_text(width) + "×" + to_text(height);
  if (!(width >= 1 && height >= 1) || std::max(width, height) > limits::kMaxImageSide)
    throw Error(size + ", and a side may be at most " + grouped(limits::kMaxImageSide) + ". Shrink or split it first.");
  if (width * height * bytes_per_pixel > limits::kMaxDecodedBytes) {
    throw Error(size + ", and in this compression it may unpack to at most " +
                std::to_string(limits::kMaxDecodedBytes >> 20) + " MiB. Shrink or split it first.");
  }
}

}  // namespace upland
