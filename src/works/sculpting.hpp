#pragma once

#include <map>

#include "project/strokes.hpp"

namespace upland {

/// Strokes on the finished land, in metres. A sample depends only on its position and the window's spacing.
class Sculpting {
 public:
  /// `ground` is the land under the strokes, and `finest` the least spacing at which it is worth asking for.
  Sculpting(HeightSource ground, double finest) : ground_(std::move(ground)), finest_(finest) {}

  /// What was worked out for the strokes that stay is kept.
  void set_strokes(Strokes strokes);
  [[nodiscard]] bool touches(const Bounds& bounds) const;
  void apply(Heightfield& heights, const Window& window) { apply_first(strokes_.size(), heights, window); }

 private:
  /// Smoothing and eroding look at the ground around, so each is worked out on a lattice of the stroke's own, a square
  /// at a time.
  using Square = std::pair<std::int64_t, std::int64_t>;
  struct Held {
    Bounds bounds;
    std::uint64_t key = 0;  // Of all that its squares depend on.
    std::map<Square, Heightfield> squares;
  };

  void apply_first(std::size_t count, Heightfield& heights, const Window& window);
  /// The smoothed ground, or what erosion takes from it, where `shares` is above zero.
  Heightfield worked_ground(std::size_t index, const Window& window, const Heightfield& shares);
  const Heightfield& square_of(std::size_t index, Square square, const Window& window);

  HeightSource ground_;
  double finest_;
  Strokes strokes_;
  std::vector<Held> held_;
};

}  // namespace upland
