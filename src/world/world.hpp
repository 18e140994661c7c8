#pragma once

#include "core/progress.hpp"
#include "world/eroded_land.hpp"
#include "world/joins.hpp"

namespace upland {

/// The endless world: a pure function of the project, the model and a position. What it keeps only saves time.
class World final : public Landscape {
 public:
  World(Project project, LazyModel::Provider model);

  /// A position past the limit of the world is an Error.
  Patch sample(const Window& window) override;
  /// Strokes lie on top of everything else, so changing them keeps what has been computed.
  void set_strokes(Strokes strokes) { project_.world_strokes = std::move(strokes); }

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

/// Identifies the world that lies under the project's strokes.
std::uint64_t unpainted_world_digest(Project project);

/// The samples of the tile that lies `x` tiles east and `y` south of the one centred on the origin.
Window tile_window(const Recipe& recipe, std::int64_t x, std::int64_t y, Size size);

/// Samples a window of any size piece by piece, so that little is held beside the result.
Terrain sample_terrain(Landscape& landscape, const Window& window, const Progress& progress = {});

}  // namespace upland
