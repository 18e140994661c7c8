#pragma once
/// The land and the water that a base shows, with the user's corrections in base.patches.

#include "import/reading.hpp"

namespace upland {

struct DrawnLand {
  Heightfield heights;   // From 0 to 1, before any softening. A lake has the height of its shore.
  ByteGrid lakes;        // 1 on water that is closed in. Empty if there is none.
  bool has_sea = false;  // Whether the black that is left is meant as sea.
};

DrawnLand drawn_land(const Source& source, const Recipe& recipe);

/// Whether the reading has patches that base.patches can change.
inline bool has_patches(const Source& source, const Recipe& recipe) {
  return has_flat_levels(source, treatment_of(source, recipe));
}

/// The height of land that has nothing drawn on it, where mountains have 1.
constexpr float kLowlandHeight = 0.3F;

}  // namespace upland
