#pragma once

#include "water/channels.hpp"

namespace upland {

/// A piece of ground. Every field lies on `window`, and the masks run from 0 to 1.
struct Patch {
  Window window;
  Heightfield heights;
  Heightfield water;  // The level of the sea or lake that a place would be under.
  Heightfield flow;
  Heightfield sediment;
  ByteGrid types;
  Grid<Current> currents;  // Empty if no river is near.
};

/// Anything that can say what the ground is like on a window. A sample depends only on its position and the window's
/// spacing, so windows that meet agree to the bit.
class Landscape {
 public:
  Landscape() = default;
  Landscape(const Landscape&) = delete;
  Landscape& operator=(const Landscape&) = delete;
  virtual ~Landscape() = default;

  virtual Patch sample(const Window& window) = 0;
  /// The rivers and lakes that may come within `bounds`. Those too small to matter at `spacing` may be left out.
  virtual WaterSet waters(const Bounds&, double /*spacing*/) { return {}; }
};

}  // namespace upland
