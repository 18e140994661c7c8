#pragma once

#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <variant>

#include "core/buffer.hpp"
#include "core/bytes.hpp"
#include "core/fields.hpp"

namespace upland {

/// Identifies values, for the keys of caches. It is not for security.
class Digest {
 public:
  static constexpr bool kReads = false;

  /// The ids of rivers and lakes are made this way, and seed their forms, so a change here changes the land.
  Digest& add(std::uint64_t word) {
    state_ = (state_ ^ word) * 0xFF51AFD7ED558CCDULL;
    state_ ^= state_ >> 32;
    return *this;
  }
  Digest& add_number(double number) {
    std::uint64_t word = 0;
    std::memcpy(&word, &number, sizeof word);
    return add(word);
  }
  Digest& add(ByteView bytes);
  Digest& add(std::string_view text) { return add(upland::as_bytes(text)); }

  /// Adds any values that an archive takes. A shared value is known by its `id`.
  template <class... Values>
  void operator()(const Values&... values) {
    (take(values), ...);
  }

  [[nodiscard]] std::uint64_t value() const { return state_; }

 private:
  template <class T>
  void take(const T& value) {
    if constexpr (std::is_floating_point_v<T>)
      add_number(value);
    else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>)
      add(static_cast<std::uint64_t>(value));
    else
      visit_fields(const_cast<T&>(value), *this);
  }
  void take(std::string_view text) { add(text); }
  void take(const std::string& text) { add(text); }
  void take(ByteView bytes) { add(bytes); }
  void take(const Bytes& bytes) { add(ByteView(bytes)); }
  void take(const Buffer& buffer) { add(ByteView(static_cast<const std::uint8_t*>(buffer.data()), buffer.size())); }
  template <class T>
  void take(const std::vector<T>& items) {
    add(items.size());
    for (const T& item : items) take(item);
  }
  template <class... Types>
  void take(const std::variant<Types...>& value) {
    add(value.index());
    std::visit([this](const auto& held) { this->take(held); }, value);
  }
  template <class T>
  void take(const std::shared_ptr<const T>& value) {
    add(value ? value->id : 0);
  }

  std::uint64_t state_ = 0x9E3779B97F4A7C15ULL;
};

template <class... Values>
std::uint64_t digest_of(const Values&... values) {
  Digest digest;
  digest(values...);
  return digest.value();
}

}  // namespace upland
