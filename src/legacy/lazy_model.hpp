#pragma once

#include <map>
#include <optional>

#include "land/placed_model.hpp"

namespace upland::legacy {

/// The model, and what makes the land around it meet it without a frame. The model is only asked for when a place near
/// it is.
class LazyModel {
 public:
  LazyModel(const Recipe& recipe, ModelProvider provider)
      : recipe_(recipe), provider_(std::move(provider)), outline_(Window::centred(recipe.size(), recipe.extent())) {}

  /// Whether any of `window` is within `reach` metres of the model.
  [[nodiscard]] bool is_near(const Window& window, double reach) const;
  [[nodiscard]] const Window& outline() const { return outline_; }
  PlacedModel& get();

  /// Draws `heights` to the model's own: wholly at its edge and inside, and not at all `reach` metres out.
  void pull_towards(Heightfield& heights, const Window& window, double reach, double coarsest = 0.0);
  /// Draws `heights` to the model's broadest shapes, all over its apron.
  void spread_over_apron(Heightfield& heights, const Window& window);
  /// Gives the apron back the broad heights that it had `before`, as carving wears a high plain down.
  void keep_apron_level(Heightfield& heights, const Heightfield& before, const Window& window) const;
  /// Raises or lowers the land near the model by as much as the land inside the model has drifted from it.
  void cancel_drift(Heightfield& heights, const Window& window);
  /// Makes the finest relief in `heights` as strong as the model's is nearby, all over its apron.
  void match_roughness(Heightfield& heights, const Window& window);
  /// `water`, raised to `heights` on the model, so that no silt dams a valley that runs into it.
  [[nodiscard]] Heightfield as_outlet(const Heightfield& water, const Heightfield& heights, const Window& window) const;

 private:
  /// 1 on the model, falling to 0 at a distance that wanders, so that nothing follows the model's outline.
  [[nodiscard]] Heightfield apron(const Window& window) const;
  /// The heights that become the model's once the world has planed off its own caprock.
  Heightfield unplaned(const Window& window, double coarsest = 0.0);

  const Recipe& recipe_;
  ModelProvider provider_;
  Window outline_;
  std::optional<PlacedModel> model_;
  std::map<double, Heightfield> roughness_;  // By spacing, on the lattice that covers the model.
};

}  // namespace upland::legacy
