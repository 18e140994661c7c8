#include "world/plain_surround.hpp"

#include "legacy/generator.hpp"

namespace upland {

PlainSurround::PlainSurround(const Project& project, const ModelProvider& model)
    : recipe_(project.recipe), provider_(model), ground_(legacy::generator().surround(project, provider_)) {}

WaterSet PlainSurround::waters(const Bounds& bounds, double spacing) {
  if (!bounds.meets(Bounds::of(Window::centred(recipe_.size(), recipe_.extent())).grown(0.1 * recipe_.extent())))
    return {};
  if (!model_) model_.emplace(recipe_, provider_());
  return model_->waters(bounds, spacing);
}

Patch PlainSurround::sample(const Window& window) {
  Patch patch = ground_->sample(window);
  patch.currents = lay_water(patch.heights, patch.water, window, waters(Bounds::of(window), window.spacing));
  return patch;
}

}  // namespace upland
