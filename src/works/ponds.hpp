#pragma once

#include <map>

#include "land/patch.hpp"
#include "project/recipe.hpp"
#include "project/strokes.hpp"

namespace upland {

/// How water answers sculpting. A river rises and falls with its bed, and is buried by a hill. A hollow that touches a
/// river or a lake fills as far as it can hold.
///
/// Strokes that overlap are worked out together on a lattice of their own, so the answer is the same for any window.
class Ponds {
 public:
  /// `land` is the land under the strokes, and `sculpt` applies them.
  Ponds(std::function<Patch(const Window&)> land, std::function<void(Heightfield&, const Window&)> sculpt,
        const Recipe& recipe)
      : land_(std::move(land)),
        sculpt_(std::move(sculpt)),
        finest_(std::min(recipe.extent() / 1024.0, 4.0)),
        sea_level_(recipe.sea_level()) {}

  /// What was worked out for the strokes that stay is kept.
  void set_strokes(const Strokes& strokes);

  [[nodiscard]] bool touches(const Window& window) const;
  Sculpted at(glm::dvec2 place, double spacing);
  /// Those that may come within `bounds`.
  WaterSet ponds(const Bounds& bounds, double spacing);
  /// Fills the patch's ponds, and leaves a bank wherever water would otherwise stand beside lower ground. `before` is
  /// its ground without the strokes, and `waters` are that ground's.
  void settle(Patch& patch, const Heightfield& before, const WaterSet& waters);

  /// Strokes that overlap.
  struct Group {
    Bounds bounds;
    std::uint64_t id = 0;
  };
  static std::vector<Group> groups_of(const Strokes& strokes);

 private:
  struct Worked {
    Window window;
    Heightfield lift, levels;
    std::shared_ptr<const Waters> ponds;
  };

  /// Null if it lies outside `bounds`, or is too small to show at `spacing`.
  const Worked* worked(const Group& group, const Bounds& bounds, double spacing);

  std::function<Patch(const Window&)> land_;
  std::function<void(Heightfield&, const Window&)> sculpt_;
  double finest_;  // The least spacing at which the land is worth asking for.
  float sea_level_;
  std::vector<Group> groups_;
  std::map<std::uint64_t, Worked> worked_;
};

/// The place on the middle line of the river that a sample lies beside.
glm::dvec2 middle_of(const Current& river, glm::dvec2 sample);

}  // namespace upland
