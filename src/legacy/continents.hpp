#pragma once

#include "base/world_bitmap.hpp"
#include "kernels/noise.hpp"
#include "legacy/lazy_model.hpp"

namespace upland::legacy {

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
  WorldBitmap guide_;
};

}  // namespace upland::legacy
