#pragma once

#include <cmath>
#include <cstdint>

#include "core/maths.hpp"

namespace upland {

/// How a country's water behaves. Lengths are metres.
struct Hydrology {
  std::uint32_t seed = 0;
  float sea_level = 0.0F;
  float wet_area = 1.5e6F;  // That must drain to a valley for water to run in it. Infinite for no rivers.
  float width = 1.0F;       // A multiple of the usual.
  float winding = 0.5F;     // From 0 to 1.
  float lakes = 0.5F;       // How thickly lakes lie along the valleys, from 0 to 1.
  float basin_fill = 0.5F;  // The share of a closed basin's depth that holds water.
  float floors = 1.0F;      // A multiple of the usual width of valley floors.
  float terraces = 1.0F;    // A multiple of the usual depth that flood plains are sunk by.
  float snow_line = 1e9F;   // Near it and above, ice has left tarns at the heads of valleys.
  float bed_thickness = 100.0F;

  /// From bank to bank, or 0 (Leopold and Maddock, "The Hydraulic Geometry of Stream Channels and Some Physiographic
  /// Implications"). A river starts as a trickle.
  [[nodiscard]] float river_width(float area) const {
    if (area < wet_area) return 0.0F;
    return 4.0F * width * std::pow(area * 1e-6F, 0.45F) * mix(0.4F, 1.0F, smoothstep(1.0F, 1.8F, area / wet_area));
  }
};

/// In the middle of the bed (Paris and others, "Authoring and Simulating Meandering Rivers"), and at least knee deep.
inline float river_depth(float width) { return 0.3F + std::pow(std::min(width, 100.0F) / 18.8F, 0.71F); }

/// A drawn river has its own.
inline float river_depth(float width, float drawn) { return drawn > 0.0F ? drawn : river_depth(width); }

/// The speed of the steepest rapids, in metres a second.
constexpr float kFastestCurrent = 6.0F;

inline float river_speed(float gradient, float width) {
  return std::min(0.5F + 6.5F * std::sqrt(gradient * std::sqrt(river_depth(width))), kFastestCurrent);
}

/// How far a flood plain stands above its river.
inline float bank_height(float width) { return width > 0.0F ? 0.25F + 0.16F * std::sqrt(width) : 0.0F; }

/// By the distance from its middle to its shore.
inline float lake_depth(float half_width) { return std::min(2.0F + 0.18F * half_width, 60.0F); }

}  // namespace upland
