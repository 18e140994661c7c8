#include "export/parts.hpp"
#include "formats/georeference.hpp"

namespace upland {

Georeference place_of(const Project& project, const Window& window) {
  constexpr double kSameScale = 0.01;
  const Source* base = project.source(Role::kBase);
  const Recipe& recipe = project.recipe;
  if (base == nullptr || !base->place.is_known() || base->values.width() < 2 || base->values.height() < 2 ||
      std::abs(recipe.extent() / std::max(base->width_metres, base->height_metres) - 1.0) > kSameScale ||
      recipe->base.scale_x != 1.0 || recipe->base.scale_y != 1.0) {
    Georeference place = local_place(window.size, glm::dvec2(window.spacing));
    place.transform[0] = window.x(0) - 0.5 * window.spacing;
    place.transform[3] = 0.5 * window.spacing - window.y(0);
    return place;
  }
  // The base's corner samples lie on the model's.
  const Window model = recipe.window();
  const glm::dvec2 corner = {model.x(0), model.y(0)};
  const glm::dvec2 per_metre = glm::dvec2(base->values.width() - 1, base->values.height() - 1) / (-2.0 * corner);
  return resampled(base->place, (glm::dvec2(window.x(0), window.y(0)) - corner) * per_metre,
                   window.spacing * per_metre);
}

}  // namespace upland
