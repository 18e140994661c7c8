#pragma once

#include "core/progress.hpp"
#include "land/placed_model.hpp"

namespace upland {

/// The endless world: a pure function of the project, the model and a position. What it keeps only saves time.
class World final : public Landscape {
 public:
  World(const Project& project, ModelProvider model);

  /// A position past the limit of the world is an Error.
  Patch sample(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override { return unpainted_->waters(bounds, spacing); }
  /// Strokes lie on top of everything else, so changing them keeps what has been computed.
  void set_strokes(Strokes strokes) { strokes_ = std::move(strokes); }

 private:
  std::unique_ptr<Landscape> unpainted_;
  Strokes strokes_;
  Range bounds_;
};

/// Identifies the world that lies under the project's strokes.
std::uint64_t unpainted_world_digest(Project project);

/// The samples of the tile that lies `x` tiles east and `y` south of the one centred on the origin.
Window tile_window(const Recipe& recipe, std::int64_t x, std::int64_t y, Size size);

/// Samples a window of any size piece by piece, so that little is held beside the result.
Terrain sample_terrain(Landscape& landscape, const Window& window, const Progress& progress = {});

}  // namespace upland
