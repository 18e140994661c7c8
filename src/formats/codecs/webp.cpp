#include <webp/decode.h>

#include "formats/codecs/codecs.hpp"
#include "formats/tiff_file.hpp"

namespace upland {

Bytes tiff_from_webp(ByteView file) {
  WebPBitstreamFeatures about{};
  if (WebPGetFeatures(file.data(), file.size(), &about) != VP8_STATUS_OK)
    throw Error("the WebP's header is cut off or damaged.");
  if (about.has_animation != 0) throw Error("the WebP is an animation. Save one frame of it as a PNG.");
  check_unpacked_size(about.width, about.height, 4);
  Bytes pixels(std::size_t{4} * about.width * about.height);
  if (WebPDecodeRGBAInto(file.data(), file.size(), pixels.data(), pixels.size(), 4 * about.width) == nullptr)
    throw Error("the WebP is cut off or damaged.");
  TiffFile plain({}, "wl");
  plain.set({{TIFFTAG_BITSPERSAMPLE, 8}, {TIFFTAG_SAMPLESPERPIXEL, 4}, {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB}});
  const std::uint16_t alpha = EXTRASAMPLE_UNASSALPHA;
  TIFFSetField(plain.get(), TIFFTAG_EXTRASAMPLES, 1, &alpha);
  return plain.finish_with(pixels, about.width, about.height);
}

}  // namespace upland
