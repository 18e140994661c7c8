#pragma once

#include "maps/maps.hpp"

namespace upland {

/// A scene's ground, for taking slopes up to its border. Past a model's edge the heights would only repeat, which
/// halves the slope there. Here the slope carries on, or the far side comes round if the model wraps.
class ContinuedLand final : public Landscape {
 public:
  explicit ContinuedLand(const Scene& scene) : land_(scene.landscape), wraps_(scene.project.recipe->terrain.wrap) {}

  Patch sample(const Window& window) override;
  std::shared_ptr<const Works> works(const Bounds& bounds) override { return land_.works(bounds); }
  Heightfield relief(const Window& window, bool of_model) override { return land_.relief(window, of_model); }
  [[nodiscard]] std::optional<Bounds> outline() const override { return land_.outline(); }

 private:
  Landscape& land_;
  bool wraps_;
};

/// The scene's heights, with one more sample on every side.
Heightfield bordered_heights(const Scene& scene);

}  // namespace upland
