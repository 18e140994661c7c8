#pragma once

#include "legacy/eroded_land.hpp"
#include "legacy/joins.hpp"

namespace upland::legacy {

/// The endless world before any painting. What it keeps only saves time.
class World final : public Landscape {
 public:
  World(Project project, ModelProvider model);

  Patch sample(const Window& window) override;

 private:
  /// The ground on a lattice no finer than the source can fill, covering `window`.
  Land dunes(const Window& lattice);
  Land source_land(const Window& window);
  void add_strata(Patch& patch) const;
  void set_in_model(Patch& patch);
  void add_close_detail(Patch& patch, const Land& land);

  Project project_;
  LazyModel model_;
  Continents continents_;
  ErodedLand eroded_;
  JoinedTiles tiles_;
};

}  // namespace upland::legacy
