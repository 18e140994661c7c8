#pragma once

#include <glm/glm.hpp>

#include "project/recipe.hpp"

namespace upland {

/// The light at the recipe's time of day. Colours are linear.
struct Daylight {
  explicit Daylight(const Recipe& recipe);

  glm::vec3 sun{};  // Towards it. It rises in the east at 6, and crosses the south.
  glm::vec3 sunlight{}, zenith{}, horizon{};
  glm::vec3 glow{};  // The horizon under the sun.
  float exposure;
};

/// How far one sees across the world, in metres.
inline double view_distance_of(const Recipe& recipe) {
  return std::clamp(60000.0, 2.0 * recipe.extent(), 12.0 * recipe.extent());
}

/// Lengths are metres.
struct Clouds {
  explicit Clouds(const Recipe& recipe);

  double cover;  // From 0 to 1.
  double base = 0.0;
  double pattern = 0.0;  // They repeat at this distance.
};

}  // namespace upland
