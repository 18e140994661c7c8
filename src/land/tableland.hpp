#pragma once

#include "land/country.hpp"

namespace upland {

/// Level beds and caprock. The ladder carves land as if it had neither, and this maps each of its heights to a finished
/// one: slowly across a bench or the plateau, and quickly up a cliff. The map always rises, so streams keep their
/// courses, and it can be undone. Cliffs follow the contours in and out of every gully, and are crisp at any spacing.
class Tableland {
 public:
  explicit Tableland(const Country& country);

  /// Whether it changes anything.
  [[nodiscard]] bool is_present() const { return !finished_.empty(); }
  /// Makes a guide taller by what the caprock will plane off.
  void raise(Heightfield& guide) const;
  /// Each sample looks at its neighbours, so that a cliff narrower than a sample is not drawn as a saw.
  void finish(Heightfield& heights) const;
  void unfinish(Heightfield& heights) const;

 private:
  float base_, gain_, step_;
  std::vector<float> finished_;  // At each `step_` above `base_`.
};

}  // namespace upland
