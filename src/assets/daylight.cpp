#include "assets/daylight.hpp"

#include "core/maths.hpp"

namespace upland {

Daylight::Daylight(const Recipe& recipe) {
  const float angle = (recipe->view.time - 6.0F) * kPi / 12.0F;
  sun = {std::cos(angle), 0.82F * std::sin(angle), 0.5724F * std::sin(angle)};
  const float air_mass = 1.0F / (std::max(sun.y, 0.0F) + 0.06F);
  const float day = smoothstep(0.0F, 0.33F, sun.y);
  const float dusk = mix(0.12F, 1.0F, smoothstep(-0.13F, 0.04F, sun.y));
  sunlight = 2.5F * glm::exp(-air_mass * glm::vec3(0.03F, 0.078F, 0.17F)) * smoothstep(-0.03F, 0.02F, sun.y);
  zenith = dusk * mix(glm::vec3(0.05F, 0.09F, 0.22F), glm::vec3(0.06F, 0.18F, 0.52F), day);
  horizon = dusk * mix(glm::vec3(0.3F, 0.27F, 0.36F), glm::vec3(0.46F, 0.6F, 0.8F), day);
  glow = dusk * mix(glm::vec3(1.35F, 0.5F, 0.15F), glm::vec3(0.8F, 0.8F, 0.8F), day);
  // A camera opens up for a low sun, and stops down for a high one.
  exposure = mix(1.7F, 1.0F, smoothstep(0.0F, 0.4F, sun.y)) * mix(1.0F, 0.72F, smoothstep(0.35F, 0.85F, sun.y)) *
             std::exp2(recipe->view.exposure);
}

Clouds::Clouds(const Recipe& recipe) : cover(recipe->view.clouds ? recipe->view.cloud_cover : 0.0) {
  const double lift = recipe->view.cloud_height * recipe.dry_range().span();
  base = recipe.dry_range().low + lift;
  pattern = std::max(22.0 * lift, 9000.0);
}

}  // namespace upland
