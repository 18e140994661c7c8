#include "io/formats/webp.hpp"

#include "io/formats/tiff.hpp"
#include "io/transcoder.hpp"

namespace upland {

bool is_webp(ByteView file) { return starts_with(file, "RIFF") && as_text(file).substr(0, 16).find("WEBPVP8") == 8; }

void read_webp(ByteView file, Source& source) {
  read_tiff(transcoder()(file), source);
  source.format = "WebP";
}

}  // namespace upland
