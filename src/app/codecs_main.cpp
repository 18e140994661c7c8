// The module that holds the decoders of rarer formats. web/app/codecs.js calls it.
#include <emscripten/emscripten.h>

#include <string>

#include "formats/codecs/codecs.hpp"

namespace {

upland::Bytes content;

}  // namespace

extern "C" {

EMSCRIPTEN_KEEPALIVE std::uint8_t* take_input(std::size_t size) {
  content.resize(size);
  return content.data();
}

/// The output is a plain TIFF, or else why there is none.
EMSCRIPTEN_KEEPALIVE bool transcode_input() {
  try {
    content = upland::to_plain_tiff(content);
    return true;
  } catch (const std::bad_alloc&) {
    content = upland::to_bytes(std::string("there is not enough memory to unpack it. Shrink or split it first."));
  } catch (const std::exception& error) {
    content = upland::to_bytes(std::string(error.what()));
  }
  return false;
}

EMSCRIPTEN_KEEPALIVE const std::uint8_t* output_start() { return content.data(); }
EMSCRIPTEN_KEEPALIVE std::size_t output_size() { return content.size(); }
}
