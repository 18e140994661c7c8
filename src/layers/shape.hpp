#pragma once

#include "core/window.hpp"

namespace upland {

/// What edits ask of erosion. Both run from 0 to 1.
struct ErosionHints {
  Heightfield floors;    // Streams end here.
  Heightfield firmness;  // The coarse rungs are to leave the form as it is drawn.
};

/// What one edit does to the land before erosion. Heights are finished metres.
class Shape {
 public:
  Shape() = default;
  Shape(const Shape&) = delete;
  Shape& operator=(const Shape&) = delete;
  virtual ~Shape() = default;

  /// Reads what it needs of the land under it. It is called once, before the first apply().
  virtual void read_ground(const HeightSource&) {}
  /// The window lies within `bounds`.
  virtual void apply(Heightfield& heights, ErosionHints& hints, const Window& window) const = 0;

  std::uint64_t id = 0;  // Of it, and of the earlier edits under it.
  Bounds bounds;
  double radius = 0.0;  // Of its narrowest form.
  double grain = 0.0;   // It has nothing finer.
  bool has_floor = false;
  bool levels = false;  // Whether it may wipe out what is under it.
};

/// Enough samples to read the ground under a shape by.
inline Window ground_window(const Bounds& bounds, double finest, int side) {
  return bounds.window(std::max(finest, bounds.longer() / side), 1);
}

}  // namespace upland
