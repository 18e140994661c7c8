#pragma once

#include <functional>

#include "core/bytes.hpp"
#include "core/error.hpp"

namespace upland {

/// Calls to_plain_tiff() of codecs/, which is a module of its own. The program that reads files sets it.
inline std::function<Bytes(ByteView)>& transcoder() {
  static std::function<Bytes(ByteView)> own = [](ByteView) -> Bytes {
    throw Error("this build has no reader for its compression.");
  };
  return own;
}

}  // namespace upland
