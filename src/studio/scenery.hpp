#pragma once

#include <set>

#include "project/project.hpp"
#include "scene/selection.hpp"
#include "studio/context.hpp"

namespace upland {

/// Supplies the tiles that the view wants: the model's from this thread, and the world's from a pool of workers.
class Scenery {
 public:
  explicit Scenery(Context& context) : context_(context) {}

  /// `project` must have the extent and heights that `terrain` was made with.
  void show(const Project& project, const SharedTerrain& terrain, bool as_world);
  /// Shows a copy of the model that differs only within `radius` of (x, y).
  void retouch(const SharedTerrain& terrain, double x, double y, double radius);

  /// Chooses what to draw, and sets about making what is missing for up to `budget` seconds.
  Selection select(const Camera& camera, const SelectionOptions& options, double budget);
  /// Hands the most urgent tiles of the last selection to idle workers.
  void dispatch();

  [[nodiscard]] bool is_ready() const { return model_ != nullptr; }
  [[nodiscard]] const Project& project() const { return project_; }
  [[nodiscard]] const SharedTerrain& terrain() const { return terrain_; }
  [[nodiscard]] const Tiling& tiling() const { return tiling_; }
  [[nodiscard]] TileCache& cache() { return cache_; }
  [[nodiscard]] int pending() const { return static_cast<int>(wanted_.size()); }
  [[nodiscard]] double ground(double x, double y) const;
  /// The same, but past the edge of the model on its own it is that of the edge.
  [[nodiscard]] double ground_within(glm::dvec2 at) const;
  /// Between the samples that ground() reads.
  [[nodiscard]] double spacing() const;

 private:
  void outdate(const std::vector<Bounds>& changed);
  void make_here(TileKey key, Landscape& landscape, bool is_outdated = false);

  Context& context_;
  Project project_;
  SharedTerrain terrain_;
  Tiling tiling_;
  TileCache cache_;
  std::unique_ptr<WorkedLand> model_;
  std::unique_ptr<World> world_;  // Only for roots, so that there is never a hole.
  Strokes settled_;               // The sculpting that water has answered.
  std::uint64_t land_key_ = 0;
  std::vector<TileKey> wanted_;
  std::set<TileKey> in_flight_;
  std::uint64_t painting_revision_ = 0;
  int failed_epoch_ = -1;
};

// Where two versions of what lies on the land differ, so that only those tiles are made again.

std::vector<Bounds> changed_bounds(const Strokes& before, const Strokes& after);

/// Where water may answer the sculpting otherwise.
std::vector<Bounds> resettled_bounds(const Strokes& before, const Strokes& after);
/// Either may be null.
std::vector<Bounds> changed_bounds(const Works* before, const Works* after, double extent);

}  // namespace upland
