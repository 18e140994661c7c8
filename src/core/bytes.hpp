#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "core/ranges.hpp"

namespace upland {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;
/// Takes a file piece by piece, from its start.
using Sink = std::function<void(ByteView)>;

inline Sink appending_to(Bytes& file) {
  return [&file](ByteView piece) { append(file, piece); };
}

/// The memory of a string or vector. Every target that we build for is little-endian.
template <class Container>
ByteView as_bytes(const Container& items) {
  return {reinterpret_cast<const std::uint8_t*>(items.data()), items.size() * sizeof(*items.data())};
}

template <class Container>
Bytes to_bytes(const Container& items) {
  const ByteView view = upland::as_bytes(items);
  return {view.begin(), view.end()};
}

inline std::string_view as_text(ByteView bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

inline bool starts_with(ByteView bytes, std::string_view prefix) { return as_text(bytes).starts_with(prefix); }

}  // namespace upland
