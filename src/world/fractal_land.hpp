#pragma once

#include "world/continents.hpp"
#include "world/joins.hpp"

namespace upland {

/// An endless world that is not eroded: continents with noise, subdivision or dunes on them, and the model set in. It
/// has no rivers of its own, so the model's end at its edge.
class FractalLand final : public Landscape {
 public:
  FractalLand(const Project& project, ModelProvider model);

  Patch sample(const Window& window) override;
  Heightfield wear(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;

 private:
  [[nodiscard]] bool is_tiled() const;
  /// The spacing of the finest lattice that the source fills.
  [[nodiscard]] double finest_spacing() const;
  Heightfield dunes(const Window& lattice);
  Heightfield fractal(const Window& lattice);
  void set_in_model(Patch& patch);
  /// Adds what is finer than the `lattice` that the patch's heights were enlarged from.
  void add_crags(Patch& patch, const Heightfield& ground, const Window& lattice);

  Recipe recipe_;
  Continents continents_;
  JoinedTiles tiles_;
};

}  // namespace upland
