#include "world/world.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "kernels/backend.hpp"
#include "legacy/generator.hpp"
#include "world/endless_land.hpp"
#include "world/plain_surround.hpp"

namespace upland {
namespace {

void check_within_world(double x, double y) {
  // The little extra lets the tiles around a viewer at the limit be made.
  if (std::max(std::abs(x), std::abs(y)) > 1.01 * limits::kMaxWorldMetres)
    throw Error("That place is past the end of the world, which is 2^40 m from the origin.");
}

std::unique_ptr<Landscape> surround(const Project& project, ModelProvider model) {
  if (project.recipe.generator() == 1) return legacy::generator().surround(project, std::move(model));
  if (project.recipe.text("world.source") != "eroded") return std::make_unique<PlainSurround>(project, model);
  return std::make_unique<EndlessLand>(project, std::move(model));
}

}  // namespace

World::World(const Project& project, ModelProvider model)
    : unpainted_(surround(project, std::move(model))),
      strokes_(project.world_strokes),
      bounds_(world_bounds(project.recipe)) {}

Patch World::sample(const Window& window) {
  check_within_world(window.x(0), window.y(0));
  Patch patch = unpainted_->sample(window);
  const Heightfield before = strokes_.empty() || patch.currents.empty() ? Heightfield{} : patch.heights;
  paint_strokes({window, &patch.heights, &patch.types}, strokes_);
  // A river does not run over a hill that has been painted on it.
  for (int i = 0; i < before.count(); ++i) {
    if (std::abs(patch.heights[i] - before[i]) > 2.0F) patch.currents[i] = {};
  }
  update_lanes(patch.heights, Stretch{.limits = bounds_});
  return patch;
}

std::uint64_t unpainted_world_digest(Project project) {
  project.world_strokes.clear();
  return project.digest(Section::kWorld);
}

Window tile_window(const Recipe& recipe, std::int64_t x, std::int64_t y, Size size) {
  Window window = Window::centred(size, recipe.number("world.tile_size"));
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
