#pragma once

#include <optional>

#include "intent/base.hpp"
#include "intent/world_bitmap.hpp"
#include "kernels/noise.hpp"
#include "land/placed_model.hpp"

namespace upland {

/// The largest shapes of a world that is not eroded: seas, plains and ranges, from noise or from the user's guide
/// bitmap. Near the model they are drawn towards its edge, so that no frame shows.
class Continents {
 public:
  Continents(const Project& project, ModelProvider provider);

  /// In metres.
  Heightfield heights(const Window& window);
  /// Draws `heights` to the model's own, with nothing finer than `coarsest`: wholly at its edge and inside, and not at
  /// all `reach` metres out.
  void pull_to_model(Heightfield& heights, const Window& window, double reach, double coarsest);

  /// The model, if any of `window` is within `reach` metres of it. It is not asked for until then.
  PlacedModel* model_near(const Window& window, double reach);
  [[nodiscard]] const Window& outline() const { return outline_; }

 private:
  /// Its wavelength is counted in the model's extents.
  [[nodiscard]] Heightfield noise(const Window& window, std::uint32_t use, double extents, int octaves) const;
  /// Above zero on land, and the higher the farther from the coast.
  Heightfield inlandness(const Window& window);
  Heightfield without_model(const Window& window);

  Recipe recipe_;
  WorldBitmap guide_;
  Window outline_;
  ModelProvider provider_;
  std::optional<PlacedModel> model_;
};

}  // namespace upland
