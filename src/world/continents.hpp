#pragma once

#include <functional>
#include <optional>

#include "kernels/noise.hpp"
#include "world/placed_model.hpp"

namespace upland {

/// The heights that the whole world stays within, and that every exported tile shares.
Range world_bounds(const Recipe& recipe);

/// The model, which is only asked for when a place near it is.
class LazyModel {
 public:
  using Provider = std::function<std::shared_ptr<const Terrain>()>;
  LazyModel(const Recipe& recipe, Provider provider)
      : recipe_(recipe), provider_(std::move(provider)), outline_(Window::centred(recipe.size(), recipe.extent())) {}

  /// Whether any of `window` is within `reach` metres of the model.
  [[nodiscard]] bool is_near(const Window& window, double reach) const;
  [[nodiscard]] const Window& outline() const { return outline_; }
  PlacedModel& get();

  /// Draws `heights` to the model's own: wholly at its edge and inside, and not at all `reach` metres out.
  void pull_towards(Heightfield& heights, const Window& window, double reach, double coarsest = 0.0);

 private:
  const Recipe& recipe_;
  Provider provider_;
  Window outline_;
  std::optional<PlacedModel> model_;
};

/// The world's largest shapes: seas, plains and ranges, from noise or from the user's guide bitmap.
class Continents {
 public:
  Continents(const Project& project, LazyModel& model);

  /// In metres, already led towards the model's edge.
  Heightfield heights(const Window& window);

 private:
  /// Its wavelength is counted in the model's extents.
  [[nodiscard]] Heightfield noise(const Window& window, std::uint32_t use, double extents, int octaves,
                                  NoiseShape shape = NoiseShape::kPlain) const;
  /// Above zero on land, and the higher the farther from the coast.
  [[nodiscard]] Heightfield inlandness(const Window& window) const;
  [[nodiscard]] Heightfield natural(const Window& window) const;

  const Recipe& recipe_;
  LazyModel& model_;
  Heightfield guide_;  // In metres; empty without a bitmap.
  Window guide_window_;
};

}  // namespace upland
