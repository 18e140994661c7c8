#pragma once

#include "core/archive.hpp"
#include "studio/js_values.hpp"

/// Archives as JavaScript's byte arrays. A large grid goes straight between its own memory and the array.
namespace upland {

/// An archive on its way into a message. The values that were written must outlive it.
class Envelope {
 public:
  explicit Envelope(ArchiveWriter writer) : writer_(std::move(writer)), pieces_(writer_.pieces()) {
    std::size_t size = 0;
    for (const ArchiveWriter::Piece& piece : pieces_) size += piece.size();
    message_ = Js::global("Uint8Array").new_(size);
  }

  /// Copies at most `bytes` more. Returns whether the message is whole.
  bool fill(std::size_t bytes) {
    while (next_ < pieces_.size() && bytes > 0) {
      constexpr std::size_t kMostFetched = 8 << 20;
      const ArchiveWriter::Piece& piece = pieces_[next_];
      const std::size_t count =
          std::min({piece.size() - within_, bytes, piece.outside != nullptr ? kMostFetched : bytes});
      Bytes fetched(piece.outside != nullptr ? count : 0);
      if (piece.outside != nullptr) piece.outside->outside()(within_, fetched);
      const std::uint8_t* first = piece.outside != nullptr ? fetched.data() : piece.held.data() + within_;
      message_.call<void>("set", Js(emscripten::typed_memory_view(count, first)), offset_);
      offset_ += count;
      bytes -= count;
      within_ += count;
      if (within_ < piece.size()) continue;
      within_ = 0;
      ++next_;
    }
    return next_ == pieces_.size();
  }

  [[nodiscard]] const Js& message() const { return message_; }

 private:
  ArchiveWriter writer_;  // Holds the small pieces.
  std::vector<ArchiveWriter::Piece> pieces_;
  Js message_ = Js::undefined();
  std::size_t next_ = 0, within_ = 0;  // The piece in hand, and how much of it is done.
  std::size_t offset_ = 0;
};

inline Js to_message(ArchiveWriter writer) {
  Envelope envelope(std::move(writer));
  envelope.fill(SIZE_MAX);
  return envelope.message();
}

inline ArchiveReader::Source from_message(const Js& message) {
  return [message](std::size_t offset, std::span<std::uint8_t> into) {
    const Js part = message.call<Js>("subarray", offset, offset + into.size());
    Js(emscripten::typed_memory_view(into.size(), into.data())).call<void>("set", part);
  };
}

}  // namespace upland
