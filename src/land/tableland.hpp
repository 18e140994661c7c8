#pragma once

#include "land/rung.hpp"

namespace upland {

float level_beds_top(const Country& country);
inline float level_bed_thickness(const Country& country) { return 1.6F * country.bed_thickness; }
/// From -1 for dark rock to 1 for pale, at a depth that counts beds down from their top.
float level_bed_tone(float depth, const Country& country);

/// Level beds and caprock. The ladder carves land as if it had neither, and this maps each of its heights to a finished
/// one: slowly across a bench or the plateau, and quickly up a cliff. The map always rises, so it can be undone. Cliffs
/// follow the contours in and out of every gully, are crisp at any spacing, and here and there sink under their talus.
class Tableland {
 public:
  explicit Tableland(const Country& country);

  /// Whether it changes anything.
  [[nodiscard]] bool is_present() const;
  [[nodiscard]] bool is_present_on(const Window& window) const;
  /// Makes a guide taller by what the caprock will plane off.
  void raise(Heightfield& guide) const;
  /// Each sample looks at its neighbours, so that a cliff narrower than a sample is not drawn as a saw.
  void finish(Heightfield& heights, const Window& window) const;
  /// Undoes finish(), as nearly as can be. The outermost few samples are less exact.
  void unfinish(Heightfield& heights, const Window& window) const;
  /// As finish(), but with no talus. That is the lowest that the ground can come out, and where its rivers run.
  void finish_bare(Heightfield& heights, const Window& window) const;
  /// Undoes finish_bare().
  [[nodiscard]] float unfinished(float height, glm::dvec2 at) const;
  /// The same, but for the beds of the regions, which are left to be made.
  [[nodiscard]] float without_own_beds(float height, glm::dvec2 at) const;

 private:
  // These leave the regions out.
  void finish_own(Heightfield& heights, const Window& window) const;
  void unfinish_own(Heightfield& heights, const Window& window) const;
  [[nodiscard]] float bare_own(float height) const;
  [[nodiscard]] float unfinished_own(float height) const;
  /// The height that comes out at `wanted`, where each of the regions has its share.
  [[nodiscard]] float solve(float wanted, glm::dvec2 at, bool has_region_beds) const;

  /// The finished height at each `step_` above `base_`. `strength` is how far the beds under the rim stand out.
  [[nodiscard]] std::vector<float> profile(float strength) const;
  /// From 0 where the cliffs are bare, to 1.
  [[nodiscard]] Heightfield burial(const Window& window) const;

  Country country_;
  float base_, gain_, step_;
  std::vector<float> bare_, buried_;
  std::vector<Tableland> regions_;  // One for each of the country's.
};

}  // namespace upland
