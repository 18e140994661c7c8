#include "studio/scenery.hpp"

#include <emscripten/emscripten.h>

#include "project/edits.hpp"

namespace upland {

void Scenery::make_here(TileKey key, Landscape& landscape, bool is_outdated) {
  cache_.insert(make_tile(landscape, project_, key), tiling_.block ? -1.0 : context_.now, is_outdated);
}

void Scenery::outdate(const std::vector<Bounds>& changed) {
  for (const Bounds& bounds : changed) cache_.outdate(tiling_.extent, bounds);
  if (!changed.empty()) ++painting_revision_;
}

void Scenery::show(const Project& project, const SharedTerrain& terrain, bool as_world) {
  const Source* trees = project.source(Role::kTrees);
  const std::uint64_t key = digest_of(land_under(terrain)->id, as_world           ? unworked_world_digest(project)
                                                               : trees != nullptr ? trees->id
                                                                                  : 0);
  if (ground_fields_digest(project.recipe) != ground_fields_digest(project_.recipe))
    outdate({Bounds::around(0.0, 0.0, 2.0 * limits::kMaxWorldMetres)});
  if (as_world) outdate(changed_bounds(project_.world_strokes, project.world_strokes));
  outdate(changed_bounds(with_repeats(project_.sculpting, project_.recipe),
                         with_repeats(project.sculpting, project.recipe)));
  if (!context_.document.in_gesture())
    outdate(resettled_bounds(std::exchange(settled_, project.sculpting), project.sculpting));
  project_ = project;
  if (std::exchange(land_key_, key) == key) {
    // Only what lies on the land has changed, if anything has.
    if (const SharedTerrain before = std::exchange(terrain_, terrain); before->works != terrain->works) {
      outdate(changed_bounds(before->works.get(), terrain->works.get(), tiling_.extent));
      model_ = place_model(project, terrain);
      if (world_) world_->set_works(project, [terrain] { return terrain; });
    }
    model_->set_sculpting(project.sculpting, settled_.size());
    if (world_) world_->set_strokes(project);
    return;
  }
  const bool takes_off = as_world && tiling_.block && terrain_ && terrain_->id == terrain->id;
  if (project.recipe.extent() != tiling_.extent || (!as_world && !tiling_.block)) cache_.clear();
  terrain_ = terrain;
  model_ = place_model(project, terrain);
  world_ = as_world ? std::make_unique<World>(project, [terrain] { return terrain; }) : nullptr;
  const int model_roots = tiling_.root_level;
  tiling_ = as_world ? Tiling::of_world(project.recipe) : Tiling::of_model(project.recipe, terrain->heights.size());
  if (!takes_off) return cache_.start_epoch();
  // The model's tiles stay on screen while the world's arrive. Stand-ins join them to the world's roots.
  cache_.outdate(tiling_.extent, Bounds::around(0.0, 0.0, tiling_.extent));
  for (int level = model_roots + 1; level < tiling_.root_level; ++level) {
    for (int quadrant = 0; quadrant < 4; ++quadrant)
      cache_.insert(make_tile(*model_, project_, {level, quadrant % 2 - 1, quadrant / 2 - 1}), -1.0, true);
  }
}

void Scenery::retouch(const SharedTerrain& terrain, double x, double y, double radius) {
  terrain_ = terrain;
  model_ = place_model(project_, terrain);
  tiling_ = Tiling::of_model(project_.recipe, terrain->heights.size());
  land_key_ = 0;
  cache_.outdate(tiling_.extent, Bounds::around(x, y, radius));
}

Selection Scenery::select(const Camera& camera, const SelectionOptions& options, double budget) {
  const double deadline = emscripten_get_now() + 1000.0 * budget;
  for (const TileKey root : tiling_.roots(camera.eye)) {
    const int slot = cache_.find(root);
    if (slot < 0 || (tiling_.block && cache_[slot].epoch != cache_.epoch()))
      make_here(root, world_ ? static_cast<Landscape&>(*world_) : *model_);
  }
  Selection selection = select_patches(cache_, tiling_, camera, options);
  while (tiling_.block && !selection.wanted.empty() && emscripten_get_now() < deadline) {
    for (const TileKey key : selection.wanted) {
      make_here(key, *model_);
      if (emscripten_get_now() > deadline) break;
    }
    selection = select_patches(cache_, tiling_, camera, options);
  }
  wanted_ = failed_epoch_ == cache_.epoch() ? std::vector<TileKey>{} : selection.wanted;
  dispatch();
  return selection;
}

void Scenery::dispatch() {
  constexpr std::size_t kBatch = 2;  // A batch is unpacked and sent to the GPU within one frame.
  constexpr int kMostWorkers = 3;    // Each holds some 60 MiB of eroded regions.
  for (int i = 0; i < std::clamp(context_.cores, 1, kMostWorkers) && !tiling_.block; ++i) {
    Worker& worker = context_.worker("tiles" + std::to_string(i));
    std::vector<TileKey> keys;
    for (const TileKey key : wanted_) {
      // A batch is kept to siblings, which share the worker's eroded regions.
      if (!worker.is_busy() && keys.size() < kBatch && (keys.empty() || keys[0].parent() == key.parent()) &&
          in_flight_.insert(key).second)
        keys.push_back(key);
    }
    if (keys.empty()) continue;
    const auto settle = [this, keys] {
      for (const TileKey key : keys) {
        in_flight_.erase(key);
        std::erase(wanted_, key);
      }
    };
    worker.run<TilesJob>(
        {project_, terrain_, keys},
        [this, settle, epoch = cache_.epoch(), painting = painting_revision_](std::vector<Tile> tiles) {
          settle();
          if (epoch != cache_.epoch()) return;
          for (Tile& tile : tiles) cache_.insert(std::move(tile), context_.now, painting != painting_revision_);
          dispatch();
        },
        [this, settle, epoch = cache_.epoch()](const std::string& message) {
          settle();
          failed_epoch_ = epoch;
          context_.tell(message, true);
        });
  }
}

double Scenery::spacing() const {
  return tiling_.extent / (tiling_.block ? terrain_->heights.size().longer() - 1 : 1024);
}

double Scenery::ground_within(glm::dvec2 at) const {
  if (!terrain_ || !tiling_.block) return ground(at.x, at.y);
  return value_at(terrain_->heights, Window::centred(terrain_->heights.size(), tiling_.extent), at);
}

double Scenery::ground(double x, double y) const {
  if (!terrain_) return 0.0;
  if (!tiling_.block) {
    const auto spot = cache_.ground_at(tiling_.extent, x, y, tiling_.finest_level, tiling_.root_level);
    return spot ? spot->height : world_bounds(project_.recipe).low;
  }
  const Window window = Window::centred(terrain_->heights.size(), tiling_.extent);
  if (std::abs(x) > -window.origin_x || std::abs(y) > -window.origin_y)
    return project_.recipe.limits().low - 0.022 * tiling_.extent;
  return ground_within({x, y});
}

}  // namespace upland
