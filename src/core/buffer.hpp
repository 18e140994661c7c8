#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace upland {

/// Owned bytes that, unlike a vector's, are not filled when they are made. One more SIMD vector's worth follows them,
/// so a loop may run past the end by up to three samples.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size);
  Buffer(const Buffer& other);
  Buffer(Buffer&& other) noexcept : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
  Buffer& operator=(Buffer other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() { ::operator delete(data_); }

  /// Repeats `pattern`, whose length divides the buffer's.
  void fill(std::span<const std::uint8_t> pattern);

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace upland
