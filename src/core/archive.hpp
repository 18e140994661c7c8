#pragma once

#include <array>
#include <cstring>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "core/buffer.hpp"
#include "core/bytes.hpp"
#include "core/fields.hpp"
#include "core/file_bytes.hpp"

/// Carries values between the page and its workers, which always run the same build. Never use it for files.
///
/// A type that is not trivially copyable is taken apart by visit_fields().
namespace upland {

/// The large shared values in the last message over one connection. Each end keeps one, so that an image or a model
/// that the other end already has is not sent again. A shared value needs an `id` that identifies its content.
using SharedValues = std::map<std::uint64_t, std::shared_ptr<const void>>;

constexpr std::size_t kLargeBlock = 16384;

class ArchiveWriter {
 public:
  static constexpr bool kReads = false;

  explicit ArchiveWriter(SharedValues known = {}) : known_(std::move(known)) {}

  template <class... Values>
  void operator()(const Values&... values) {
    (write(values), ...);
  }

  /// Part of an archive: bytes in memory, or else a file that lies outside it.
  struct Piece {
    ByteView held;
    const FileBytes* outside = nullptr;

    [[nodiscard]] std::size_t size() const { return outside != nullptr ? outside->size() : held.size(); }
  };

  /// The archive, in order. Large pieces are the values' own memory, so those must still be alive.
  [[nodiscard]] std::vector<Piece> pieces() const {
    std::vector<Piece> all;
    std::size_t done = 0;
    for (const auto& [place, block] : large_) {
      all.push_back({ByteView(small_).subspan(done, place - done)});
      all.push_back(block);
      done = place;
    }
    all.push_back({ByteView(small_).subspan(done)});
    return all;
  }

  SharedValues shared;

 private:
  void append(ByteView view) {
    if (view.size() >= kLargeBlock)
      large_.emplace_back(small_.size(), Piece{view});
    else
      small_.insert(small_.end(), view.begin(), view.end());
  }

  template <class T>
  void write(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>)
      append(upland::as_bytes(std::span(&value, 1)));
    else
      visit_fields(const_cast<T&>(value), *this);  // One visit serves both directions; writing changes nothing.
  }

  void write(const Buffer& buffer) {
    write(buffer.size());
    append({static_cast<const std::uint8_t*>(buffer.data()), buffer.size()});
  }

  void write(const FileBytes& file) {
    write(file.size());
    if (file.outside())
      large_.emplace_back(small_.size(), Piece{{}, &file});
    else
      append(*file.load());
  }
  void write(const std::string& text) {
    write(text.size());
    append(upland::as_bytes(text));
  }

  template <class T>
  void write(const std::vector<T>& items) {
    write(items.size());
    if constexpr (std::is_trivially_copyable_v<T>) {
      append(upland::as_bytes(items));
    } else {
      for (const T& item : items) write(item);
    }
  }

  template <class First, class Second>
  void write(const std::pair<First, Second>& pair) {
    (*this)(pair.first, pair.second);
  }

  template <class T>
  void write(const std::optional<T>& value) {
    write(value.has_value());
    if (value) write(*value);
  }

  template <class... Types>
  void write(const std::variant<Types...>& value) {
    write(value.index());
    std::visit([this](const auto& held) { this->write(held); }, value);
  }

  template <class T>
  void write(const std::shared_ptr<const T>& value) {
    write(value != nullptr);
    if (!value) return;
    const bool is_new = shared.emplace(value->id, nullptr).second && known_.count(value->id) == 0;
    (*this)(value->id, is_new);
    if (is_new) write(*value);
  }

  SharedValues known_;
  Bytes small_;
  std::vector<std::pair<std::size_t, Piece>> large_;  // Each with its place among the small bytes.
};

class ArchiveReader {
 public:
  static constexpr bool kReads = true;
  /// Fills `into` from the archive at `offset`, as far as the archive goes.
  using Source = FileBytes::Reader;

  explicit ArchiveReader(Source source, SharedValues known = {})
      : source_(std::move(source)), known_(std::move(known)) {}

  template <class... Values>
  void operator()(Values&... values) {
    (read(values), ...);
  }

  template <class T>
  T next() {
    T value{};
    read(value);
    return value;
  }

  /// Reads `value` but for its large grids and vectors, which fill() completes. It must not move until then.
  template <class T>
  void begin(T& value) {
    postpones_ = true;
    read(value);
    postpones_ = false;
  }

  /// Reads about `bytes` more of what begin() left. Returns whether the value is whole.
  bool fill(std::size_t bytes) {
    for (std::size_t done = 0; done < bytes && !unfilled_.empty(); done += kPiece) {
      if (unfilled_.front()()) unfilled_.pop_front();
    }
    return unfilled_.empty();
  }

  SharedValues shared;

 private:
  /// Appending pieces is quicker than having resize() fill the whole vector first, one item at a time.
  template <class T>
  bool append_piece(std::vector<T>& items, std::size_t count, std::size_t start) {
    const std::size_t more = std::min(count - items.size(), kPiece / sizeof(T));
    source_(start + items.size() * sizeof(T), {static_cast<std::uint8_t*>(piece_.get()), more * sizeof(T)});
    const auto* first = static_cast<const T*>(piece_.get());
    items.insert(items.end(), first, first + more);
    return items.size() == count;
  }

  void take(void* to, std::size_t count) {
    if (count >= kLargeBlock) {
      source_(offset_, {static_cast<std::uint8_t*>(to), count});
    } else if (count > 0) {
      if (offset_ + count > ahead_from_ + ahead_.size()) {
        ahead_.resize(kLargeBlock);
        source_(ahead_from_ = offset_, ahead_);
      }
      std::memcpy(to, &ahead_[offset_ - ahead_from_], count);
    }
    offset_ += count;
  }

  template <class T>
  void read(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>)
      take(static_cast<void*>(&value), sizeof value);
    else
      visit_fields(value, *this);
  }

  void read(Buffer& buffer) {
    buffer = Buffer(next<std::size_t>());
    if (!postpones_ || buffer.size() < kLargeBlock) return take(buffer.data(), buffer.size());
    unfilled_.emplace_back([this, left = std::span(static_cast<std::uint8_t*>(buffer.data()), buffer.size()),
                            from = std::exchange(offset_, offset_ + buffer.size())]() mutable {
      const std::size_t count = std::min(left.size(), kPiece);
      source_(std::exchange(from, from + count), left.first(count));
      left = left.subspan(count);
      return left.empty();
    });
  }

  /// A large one stays where it lies, and keeps the whole source alive.
  void read(FileBytes& file) {
    constexpr std::size_t kLargeFile = std::size_t{16} << 20;
    const auto size = next<std::size_t>();
    if (size >= kLargeFile) {
      file = {size, [source = source_, start = std::exchange(offset_, offset_ + size)](
                        std::size_t offset, std::span<std::uint8_t> into) { source(start + offset, into); }};
      return;
    }
    Bytes content(size);
    take(content.data(), size);
    file = std::move(content);
  }
  void read(std::string& text) {
    text.resize(next<std::size_t>());
    take(text.data(), text.size());
  }

  template <class T>
  void read(std::vector<T>& items) {
    const auto count = next<std::size_t>();
    items.clear();
    if constexpr (std::is_trivially_copyable_v<T>) {
      if (count * sizeof(T) < kLargeBlock) {
        items.resize(count);
        return take(items.data(), count * sizeof(T));
      }
      items.reserve(count);
      unfilled_.emplace_back([this, &items, count, start = offset_] { return append_piece(items, count, start); });
      offset_ += count * sizeof(T);
      if (!postpones_) fill(SIZE_MAX);
    } else {
      items.resize(count);
      for (T& item : items) read(item);
    }
  }

  template <class First, class Second>
  void read(std::pair<First, Second>& pair) {
    (*this)(pair.first, pair.second);
  }

  template <class T>
  void read(std::optional<T>& value) {
    value.reset();
    if (next<bool>()) read(value.emplace());
  }

  template <class... Types>
  void read(std::variant<Types...>& value) {
    const auto wanted = next<std::size_t>();
    std::size_t index = 0;
    ((index++ == wanted ? read(value.template emplace<Types>()) : void()), ...);
  }

  template <class T>
  void read(std::shared_ptr<const T>& value) {
    value = nullptr;
    if (!next<bool>()) return;
    const auto id = next<std::uint64_t>();
    if (next<bool>()) {
      const auto fresh = std::make_shared<T>();
      known_[id] = fresh;
      read(*fresh);
    }
    value = std::static_pointer_cast<const T>(shared[id] = known_.at(id));
  }

  static constexpr std::size_t kPiece = 1 << 18;

  Source source_;
  std::unique_ptr<void, void (*)(void*)> piece_{::operator new(kPiece), ::operator delete };
  std::size_t offset_ = 0;
  Bytes ahead_;  // So that small values need no call each.
  std::size_t ahead_from_ = 0;
  std::deque<std::function<bool()>> unfilled_;  // Each reads a piece of one of them, and says whether it was the last.
  bool postpones_ = false;
  SharedValues known_;
};

}  // namespace upland
