#include "formats/readers.hpp"

namespace upland {

bool is_webp(ByteView file) { return starts_with(file, "RIFF") && as_text(file).substr(0, 16).find("WEBPVP8") == 8; }

void read_webp(ByteView file, Dataset& dataset) {
  read_tiff(transcoder()(file), dataset);
  dataset.format = "WebP";
}

}  // namespace upland
