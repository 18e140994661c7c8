#pragma once

#include "core/progress.hpp"
#include "land/patch.hpp"
#include "land/placed_model.hpp"
#include "layers/worked_land.hpp"

namespace upland {

/// The endless world: a pure function of the project, the model and a position. What it keeps only saves time.
class World final : public Landscape {
 public:
  World(const Project& project, ModelProvider model);

  /// A position past the limit of the world is an Error.
  Patch sample(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;
  std::shared_ptr<const Works> works(const Bounds& bounds) override { return worked_->works(bounds); }

  Heightfield wear(const Window& window) override { return unworked_->wear(window); }
  Sculpted sculpted_at(glm::dvec2 at, double spacing) override;
  Heightfield relief(const Window& window, bool of_model) override;

  /// Works and strokes lie on top of everything else, so changing them keeps what has been computed. The project's
  /// unworked_world_digest() must be the same, and so must the land under the model.
  void set_works(const Project& project, const ModelProvider& model);
  void set_strokes(const Project& project);

 private:
  std::function<std::unique_ptr<PlacedModel>()> place_model_;
  std::unique_ptr<PlacedModel> model_;  // Only for its relief.
  std::shared_ptr<Landscape> unworked_;
  std::unique_ptr<WorkedLand> worked_;
  Strokes strokes_;
  Ponds ponds_;                      // Of those strokes.
  std::uint64_t sculpting_key_ = 0;  // Of the sculpting that the ponds were worked out on.
  std::uint32_t seed_ = 0;
  Range bounds_;
};

/// The world around the model's `land`, with no works and no strokes.
std::shared_ptr<Landscape> unworked_world(const Project& project, ModelProvider land);
std::uint64_t unworked_world_digest(const Project& project);

/// The samples of the tile that lies `x` tiles east and `y` south of the one centred on the origin.
Window tile_window(const Recipe& recipe, std::int64_t x, std::int64_t y, Size size);

/// Samples a window of any size piece by piece, so that little is held beside the result.
Terrain sample_terrain(Landscape& landscape, const Window& window, const Progress& progress = {});

/// The valleys that lead from the river nearest to `from`, through any lakes, to the sea or to a lake with no outflow.
/// Empty if no river is within four times the model's `extent`.
std::vector<Station> way_down(Landscape& landscape, glm::dvec2 from, double extent, float sea_level);

}  // namespace upland
