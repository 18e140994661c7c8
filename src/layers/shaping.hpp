#pragma once

#include <functional>

#include "layers/shape.hpp"
#include "project/edits.hpp"

/// The edits that erosion follows: sketching, stamps, ridges, and the hollows of drawn rivers and lakes. Heights are
/// finished metres.
namespace upland {

/// An edit takes no part in a rung that is too coarse to hold it. A small one would otherwise upset that rung's valleys
/// for many samples around, and a sample there is a long way.
class Shaping {
 public:
  /// `ground` is the land without the edits. With `is_for_world`, those that lie wholly on the model are left out.
  Shaping(const Recipe& recipe, const Edits& edits, HeightSource ground, bool is_for_world = false);

  [[nodiscard]] bool touches(const Window& window) const;
  [[nodiscard]] bool has_floors(const Window& window) const;
  /// Whether an edit has anything on this window that it lacks at twice the spacing.
  [[nodiscard]] bool refines(const Window& window) const;
  /// 1 on and around the edits that are too small for samples of the window to hold.
  [[nodiscard]] Heightfield small_edits(const Window& window) const;

  /// Makes the edits that are large enough for the window's spacing, in order, and keeps them within the limits.
  ErosionHints apply(Heightfield& heights, const Window& window);
  /// The same, with only the edits that refine a rung of that `spacing`, and those that could hide them.
  void apply_fine(Heightfield& heights, const Window& window, double spacing);
  /// The heights that the edits have asked for, before they were limited.
  [[nodiscard]] Range wanted() const { return wanted_; }
  /// The same, and starts afresh.
  Range take_wanted() { return std::exchange(wanted_, {INFINITY, -INFINITY}); }
  /// Identifies the edits that come within `bounds`.
  [[nodiscard]] std::uint64_t digest(const Bounds& bounds) const;

  /// Whether a form of this radius takes part in a rung of that spacing.
  static bool shows(double radius, double spacing, double extent) {
    return radius >= 3.0 * spacing || spacing < extent / 200.0;
  }

  bool shows_all = false;  // For land that is not made by rungs.

 private:
  [[nodiscard]] bool refines(const Shape& shape, double spacing) const;
  ErosionHints apply_some(Heightfield& heights, const Window& window,
                          const std::function<bool(std::size_t)>& is_chosen);
  void limit(Heightfield& heights, const Heightfield& before);

  HeightSource ground_;
  double extent_;
  Range limits_, wanted_;
  float knee_;
  std::vector<std::unique_ptr<Shape>> shapes_;
  std::vector<bool> has_read_ground_;
};

}  // namespace upland
