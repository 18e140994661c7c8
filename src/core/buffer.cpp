#include "core/buffer.hpp"

#include <algorithm>
#include <cstring>

#include "core/ranges.hpp"

namespace upland {
namespace {

constexpr std::size_t kSpareBytes = 16;

}  // namespace

Buffer::Buffer(std::size_t size) : data_(size > 0 ? ::operator new(size + kSpareBytes) : nullptr), size_(size) {
  if (size > 0) std::memset(static_cast<std::uint8_t*>(data_) + size, 0, kSpareBytes);
}

Buffer::Buffer(const Buffer& other) : Buffer(other.size_) {
  if (size_ > 0) std::memcpy(data_, other.data_, size_);
}

void Buffer::fill(std::span<const std::uint8_t> pattern) {
  if (size_ == 0) return;
  auto* bytes = static_cast<std::uint8_t*>(data_);
  if (all_of(pattern, [&](std::uint8_t byte) { return byte == pattern[0]; })) {
    std::memset(bytes, pattern[0], size_);
    return;
  }
  std::memcpy(bytes, pattern.data(), pattern.size());
  // The part that is copied doubles until it would no longer stay in the cache.
  for (std::size_t done = pattern.size(), step = done; done < size_; done += step) {
    step = std::min(done < 16384 ? done : step, size_ - done);
    std::memcpy(bytes + done, bytes, step);
  }
}

}  // namespace upland
