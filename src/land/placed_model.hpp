#pragma once

#include <functional>

#include "land/patch.hpp"
#include "project/project.hpp"

namespace upland {

/// Gives the model when a place near it is asked for.
using ModelProvider = std::function<SharedTerrain()>;

/// The finished model, centred on the world's origin. Past its edge, the edge repeats.
class PlacedModel final : public Landscape {
 public:
  PlacedModel(const Recipe& recipe, SharedTerrain terrain);

  Patch sample(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;
  [[nodiscard]] std::optional<Bounds> outline() const override { return Bounds::of(window_); }
  Heightfield relief(const Window& window, bool of_model) override;
  Heightfield wear(const Window& window) override;
  /// As sample(), with no water but that of Terrain::water.
  Patch sample_ground(const Window& window);
  /// Heights with nothing finer than `spacing`, or than the window's own spacing.
  Heightfield heights(const Window& window, double spacing = 0.0);

  /// The level of the sea or lake that each place would be under.
  [[nodiscard]] Heightfield water(const Window& window) const;

  [[nodiscard]] const Window& window() const { return window_; }

 private:
  struct Level {
    Window window;
    Heightfield heights, flow, sediment;  // Empty at the first level, where the terrain's own serve.
  };
  [[nodiscard]] Level reduce(const Window& window) const;
  /// Covers at least `window`, and lasts until the next call.
  const Level& level_for(const Window& window, double spacing);
  [[nodiscard]] Heightfield heights_from(const Level& level, const Window& window) const;

  SharedTerrain terrain_;
  Window window_;
  float sea_level_;
  // Each level is half the size of the last. Small ones are kept; of a large one, only the part in use is made.
  int first_kept_ = 1;
  std::vector<Level> kept_;
  Level passing_;
  Heightfield overview_;  // For relief().
};

/// How far each sample of `window` lies outside the rectangle of `model`; negative inside it.
Heightfield distance_outside(const Window& model, const Window& window);

}  // namespace upland
