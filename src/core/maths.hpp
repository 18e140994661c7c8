#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "core/ranges.hpp"
#include "core/simd.hpp"

namespace upland {

constexpr float kPi = std::numbers::pi_v<float>;

template <class T, class Weight>
constexpr T mix(T from, T to, Weight weight) {
  return from + (to - from) * weight;
}

inline float saturate(float value) { return value < 0.0F ? 0.0F : value > 1.0F ? 1.0F : value; }
inline F4 saturate(F4 value) { return clamp(value, 0.0F, 1.0F); }

/// Eases from 0 at `from` to 1 at `to`, which may be the smaller.
template <class T>
T smoothstep(float from, float to, T value) {
  const T t = saturate((value - from) / (to - from));
  return t * t * (3.0F - 2.0F * t);
}

template <class T>
constexpr T square(T value) {
  return value * value;
}

inline float length(float x, float y) { return std::sqrt(x * x + y * y); }
inline float radians(float degrees) { return degrees * kPi / 180.0F; }
inline float degrees(float radians) { return radians * 180.0F / kPi; }
inline int round_to_int(double value) { return static_cast<int>(std::floor(value + 0.5)); }
inline std::int64_t floor_to_int64(double value) { return static_cast<std::int64_t>(std::floor(value)); }

/// Division that rounds towards minus infinity, for a positive divisor.
constexpr std::int64_t floor_divide(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

/// 0 to 1 as 0 to 255.
inline std::uint8_t to_byte(float unit) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative.
  return static_cast<std::uint8_t>(saturate(unit) * 255.0F + 0.5F);
}
inline float from_byte(std::uint8_t value) { return static_cast<float>(value) * (1.0F / 255.0F); }

struct Range {
  float low = 0.0F;
  float high = 0.0F;

  [[nodiscard]] float span() const { return high - low; }
  /// 1 / span, or 0 for an empty range.
  [[nodiscard]] float inverse_span() const { return span() > 1e-30F ? 1.0F / span() : 0.0F; }
  [[nodiscard]] Range with(Range other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
  bool operator==(const Range&) const = default;
};

}  // namespace upland
