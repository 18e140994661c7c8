#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "core/bytes.hpp"

namespace upland {

/// The content of a user's file, which is cheap to copy. It may lie outside the module's memory: the page only passes
/// files on, and WebGL cannot read from above 2 GiB of its heap.
class FileBytes {
 public:
  /// Fills `into` from `offset` on.
  using Reader = std::function<void(std::size_t offset, std::span<std::uint8_t> into)>;

  FileBytes() : FileBytes(Bytes{}) {}
  FileBytes(Bytes content) : size_(content.size()), held_(std::make_shared<Bytes>(std::move(content))) {}
  FileBytes(std::size_t size, Reader outside) : size_(size), outside_(std::move(outside)) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  /// Null unless it lies outside.
  [[nodiscard]] const Reader& outside() const { return outside_; }

  /// It is copied only if it lies outside.
  [[nodiscard]] std::shared_ptr<const Bytes> load() const {
    if (held_) return held_;
    const auto content = std::make_shared<Bytes>(size_);
    outside_(0, *content);
    return content;
  }

  /// Leaves this one empty.
  Bytes take() {
    const std::shared_ptr<Bytes> content = std::const_pointer_cast<Bytes>(std::exchange(*this, {}).load());
    return content.use_count() == 1 ? std::move(*content) : Bytes(*content);
  }

 private:
  std::size_t size_;
  std::shared_ptr<Bytes> held_;
  Reader outside_;
};

}  // namespace upland
