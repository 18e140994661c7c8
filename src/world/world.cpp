#include "world/world.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "intent/base.hpp"
#include "kernels/backend.hpp"
#include "layers/planner.hpp"
#include "world/endless_land.hpp"
#include "world/fractal_land.hpp"

namespace upland {
namespace {

void check_within_world(double x, double y) {
  // The little extra lets the tiles around a viewer at the limit be made.
  if (std::max(std::abs(x), std::abs(y)) > 1.01 * limits::kMaxWorldMetres)
    throw Error("That place is past the end of the world, which is 2^40 m from the origin.");
}

/// Works are laid out with the model, so that is only asked for near a layer. A river may find its own way far beyond
/// its line, and a change to a trunk shows along all of it.
WorkedLand::WorksProvider works_provider(const Project& project, const ModelProvider& model) {
  std::vector<Bounds> near;
  for (const ActiveLayer& layer : active_layers(project))
    near.push_back(layer->bounds().grown(25.0 * project.recipe.extent()));
  if (!has_works(project)) near.clear();
  return [near, model](const Bounds& bounds) {
    return any_of(near, [&](const Bounds& own) { return own.meets(bounds); }) ? model()->works : nullptr;
  };
}

ModelProvider made_once(ModelProvider model) {
  return
      [model = std::move(model), made = std::make_shared<SharedTerrain>()] { return *made ? *made : *made = model(); };
}

}  // namespace

std::shared_ptr<Landscape> unworked_world(const Project& project, ModelProvider land) {
  if (project.recipe->world.source != "eroded") return std::make_shared<FractalLand>(project, std::move(land));
  return std::make_shared<EndlessLand>(project, std::move(land));
}

World::World(const Project& project, ModelProvider model)
    : ponds_([this](const Window& window) { return worked_->sample(window); },
             [this](Heightfield& heights, const Window& window) {
               paint_strokes({window, &heights}, strokes_);
             },
             project.recipe),
      bounds_(world_bounds(project.recipe)) {
  model = made_once(std::move(model));
  place_model_ = [recipe = project.recipe, model] {
    return std::make_unique<PlacedModel>(recipe, land_under(model()));
  };
  unworked_ = unworked_world(project, [model] { return land_under(model()); });
  set_works(project, model);
}

void World::set_works(const Project& project, const ModelProvider& model) {
  worked_ = std::make_unique<WorkedLand>(unworked_, project.recipe, works_provider(project, model));
  ponds_.set_strokes({});
  set_strokes(project);
}

void World::set_strokes(const Project& project) {
  worked_->set_sculpting(project.sculpting);
  if (const std::uint64_t key = digest_of(project.sculpting); std::exchange(sculpting_key_, key) != key)
    ponds_.set_strokes({});
  Strokes shaping = strokes_ = project.world_strokes;
  std::erase_if(shaping, [](const auto& stroke) { return stroke->brush == Brush::kType; });
  ponds_.set_strokes(shaping);
  seed_ = project.recipe.seed();
}

Patch World::sample(const Window& window) {
  check_within_world(window.x(0), window.y(0));
  Patch patch = worked_->sample(window);
  if (!strokes_.empty()) paint_types(patch.types, window, strokes_, seed_);
  if (ponds_.touches(window)) {
    const Heightfield before = patch.heights;
    paint_strokes({window, &patch.heights}, strokes_);
    ponds_.settle(patch, before, worked_->waters(Bounds::of(window), 8.0 * window.spacing));
  }
  update_lanes(patch.heights, Stretch{.limits = bounds_});
  return patch;
}

WaterSet World::waters(const Bounds& bounds, double spacing) {
  WaterSet found = worked_->waters(bounds, spacing);
  append(found, ponds_.ponds(bounds, spacing));
  return found;
}

Sculpted World::sculpted_at(glm::dvec2 at, double spacing) {
  const Sculpted under = worked_->sculpted_at(at, spacing);
  const Sculpted over = ponds_.at(at, spacing);
  return {under.lift + over.lift, std::max(under.pond, over.pond)};
}

Heightfield World::relief(const Window& window, bool of_model) {
  if (!of_model) return unworked_->relief(window, false);
  if (!model_) model_ = place_model_();
  return model_->relief(window, true);
}

std::uint64_t unworked_world_digest(const Project& project) {
  return digest_of(land_digest(project), project.recipe.digest(Section::kWorld), project.sources);
}

Window tile_window(const Recipe& recipe, std::int64_t x, std::int64_t y, Size size) {
  Window window = Window::centred(size, recipe->world.tile_size);
  if (std::max(std::abs(static_cast<double>(x) * window.origin_x), std::abs(static_cast<double>(y) * window.origin_y)) >
      0.5 * limits::kMaxWorldMetres) {
    throw Error("Tile " + std::to_string(x) + "," + std::to_string(y) +
                " is past the end of the world, which is 2^40 m from the origin.");
  }
  window.left = x * (size.width - 1);
  window.top = y * (size.height - 1);
  return window;
}

Terrain sample_terrain(Landscape& landscape, const Window& window, const Progress& progress) {
  constexpr int kPiece = 260;
  // What one row of pieces shares with the next must still be in the landscape's cache.
  constexpr int kStrip = 6 * kPiece;
  const Size size = window.size;
  Terrain terrain{0, Heightfield(size), Heightfield(size), ByteGrid(size), {}, ByteGrid(size), ByteGrid(size), ""};
  for (int strip = 0; strip < size.width; strip += kStrip) {
    const int right = std::min(strip + kStrip, size.width);
    for (int top = 0; top < size.height; top += kPiece) {
      const int done = strip * size.height + top * (right - strip);
      progress.report(static_cast<float>(done) / static_cast<float>(size.count()), "Making the world");
      for (int left = strip; left < right; left += kPiece) {
        const Patch patch = landscape.sample(
            window.part(left, top, {std::min(kPiece, size.width - left), std::min(kPiece, size.height - top)}));
        paste(terrain.heights, patch.heights, left, top);
        paste(terrain.water, patch.water, left, top);
        paste(terrain.flow, to_byte_grid(patch.flow), left, top);
        paste(terrain.sediment, to_byte_grid(patch.sediment), left, top);
        paste(terrain.types, patch.types, left, top);
      }
    }
  }
  return terrain;
}

}  // namespace upland
