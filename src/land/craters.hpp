#pragma once

#include "land/rung.hpp"

namespace upland {

/// In metres.
struct Crater {
  double x, y;
  float radius;
  float rim, floor;  // Heights.
  std::uint32_t seed;

  /// How far each sample lies from the centre, in radii. The radius varies with the bearing, so a rim has peaks and
  /// notches.
  [[nodiscard]] Heightfield radii(const Window& window) const;
  /// The part of `window` that holds all within `reach` radii. It may be empty.
  [[nodiscard]] Window part_within(const Window& window, float reach) const;
};

/// Draws the land around the summit of `guide` towards a cone, and gives the crater that suits that.
Crater build_cone(Heightfield& guide, const Window& window, const Country& country);

/// Cuts a bowl with a level floor.
void dig_crater(Heightfield& heights, const Window& window, const Crater& crater);

/// Raises `water` to just over the crater's floor, so that streams end there and do not cut through the rim.
void mark_crater(Heightfield& water, const Window& window, const Crater& crater);

}  // namespace upland
