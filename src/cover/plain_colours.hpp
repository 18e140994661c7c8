#pragma once

#include "cover/ground_fields.hpp"

namespace upland {

/// The palettes that know nothing of materials.
struct PlainColours {
  enum class Style { kNatural, kClassic, kClay };

  explicit PlainColours(const Recipe& recipe);
  /// Linear, without light or shade.
  [[nodiscard]] glm::vec3 at(const GroundFields& ground, int index) const;

  Range dry;
  Style style;
  std::vector<glm::vec4> bands;   // Linear colour, and the top as a share of the dry range.
  std::vector<glm::vec4> slopes;  // Linear colour, and the rise over run that it starts at.
};

}  // namespace upland
