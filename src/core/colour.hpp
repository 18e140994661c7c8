#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/grid.hpp"

namespace upland {

/// An sRGB colour.
struct Rgba {
  std::uint8_t r = 0;
  std::uint8_t g = 0;
  std::uint8_t b = 0;
  std::uint8_t a = 255;

  bool operator==(const Rgba&) const = default;
};

using Picture = Grid<Rgba>;

/// Reads "#rrggbb".
inline std::optional<Rgba> parse_colour(std::string_view text) {
  if (text.size() != 7 || text[0] != '#' || text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos) {
    return std::nullopt;
  }
  const auto channel = [&](int at) {
    return static_cast<std::uint8_t>(std::stoi(std::string(text.substr(at, 2)), nullptr, 16));
  };
  return Rgba{channel(1), channel(3), channel(5)};
}

inline std::string colour_text(Rgba colour) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text = "#";
  for (const int channel : {colour.r, colour.g, colour.b}) text += {kDigits[channel >> 4], kDigits[channel & 15]};
  return text;
}

/// From black to white across `range`.
inline Picture in_greys(const Heightfield& field, Range range) {
  const auto in_grey = [&](float value) {
    const std::uint8_t grey = to_byte((value - range.low) * range.inverse_span());
    return Rgba{grey, grey, grey};
  };
  return map_samples(in_grey, field);
}

inline int colour_distance_squared(Rgba a, Rgba b) { return square(a.r - b.r) + square(a.g - b.g) + square(a.b - b.b); }

}  // namespace upland
