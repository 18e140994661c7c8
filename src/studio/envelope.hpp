#pragma once

#include "core/archive.hpp"
#include "studio/js_values.hpp"

/// Archives as JavaScript's byte arrays. A large grid goes straight between its own memory and the array.
namespace upland {

inline Js to_message(const ArchiveWriter& writer) {
  const std::vector<ByteView> pieces = writer.pieces();
  std::size_t size = 0;
  for (const ByteView piece : pieces) size += piece.size();
  Js message = Js::global("Uint8Array").new_(size);
  std::size_t offset = 0;
  for (const ByteView piece : pieces) {
    message.call<void>("set", Js(emscripten::typed_memory_view(piece.size(), piece.data())), offset);
    offset += piece.size();
  }
  return message;
}

inline ArchiveReader::Source from_message(const Js& message) {
  return [message](std::size_t offset, std::span<std::uint8_t> into) {
    const Js part = message.call<Js>("subarray", offset, offset + into.size());
    Js(emscripten::typed_memory_view(into.size(), into.data())).call<void>("set", part);
  };
}

}  // namespace upland
