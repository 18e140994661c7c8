#pragma once

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <utility>

#include "core/bytes.hpp"

namespace upland {

/// A file in memory, for libraries that read, write and seek: `input` when reading, or `output` when writing.
struct MemoryFile {
  static MemoryFile& of(void* handle) { return *static_cast<MemoryFile*>(handle); }

  [[nodiscard]] std::uint64_t length() const { return input.size() + taken + output.size(); }

  std::size_t read(void* to, std::size_t wanted) {
    const ByteView content = input.empty() ? ByteView(output) : input;
    if (position >= content.size()) return 0;
    const std::size_t count = std::min<std::uint64_t>(wanted, content.size() - position);
    std::memcpy(to, &content[std::exchange(position, position + count)], count);
    return count;
  }

  /// What would go over bytes that have been taken is dropped.
  std::size_t write(const void* from, std::size_t count) {
    if (position >= taken && count > 0) {
      output.resize(std::max<std::size_t>(output.size(), position - taken + count));
      std::memcpy(&output[position - taken], from, count);
    }
    position += count;
    return count;
  }

  std::uint64_t seek(std::uint64_t offset, int origin) {
    return position = offset + (origin == SEEK_END ? length() : origin == SEEK_CUR ? position : 0);
  }

  /// Hands over what has been written since the last call.
  void drain(const Sink& sink) {
    taken += output.size();
    sink(output);
    output.clear();
  }

  ByteView input;
  Bytes output;
  std::uint64_t position = 0, taken = 0;
};

}  // namespace upland
