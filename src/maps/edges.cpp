#include "land/tiled_land.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {

Patch ContinuedLand::sample(const Window& window) {
  const std::optional<Bounds> outline = land_.outline();
  if (outline && wraps_) return TiledLand::sample_tiled(land_, window);
  Patch patch = land_.sample(window);
  if (!outline) return patch;
  const Window inside = outline->grown(0.01 * window.spacing).part_of(window);
  if (inside.size == window.size || inside.size.width < 2 || inside.size.height < 2) return patch;
  const glm::ivec2 first(inside.left - window.left, inside.top - window.top);
  const glm::ivec2 last = first + glm::ivec2(inside.size.width, inside.size.height) - 1;
  Heightfield& heights = patch.heights;
  for (int y = 0; y < heights.height(); ++y) {
    for (int x = 0; x < heights.width(); ++x) {
      const glm::ivec2 at(x, y);
      const glm::ivec2 edge = glm::clamp(at, first, last);
      if (edge == at) continue;
      const glm::ivec2 mirrored = glm::clamp(2 * edge - at, first, last);
      heights(x, y) = 2.0F * heights(edge.x, edge.y) - heights(mirrored.x, mirrored.y);
    }
  }
  return patch;
}

Heightfield bordered_heights(const Scene& scene) {
  constexpr int kDeep = 3;  // The border, and enough of the scene to give its slope.
  ContinuedLand land(scene);
  const Window whole = scene.window.grown(1);
  const auto [width, height] = whole.size;
  Heightfield heights(whole.size);
  for (const Window& strip : {whole.part(0, 0, {width, kDeep}), whole.part(0, height - kDeep, {width, kDeep}),
                              whole.part(0, 0, {kDeep, height}), whole.part(width - kDeep, 0, {kDeep, height})})
    paste(heights, whole, land.sample(strip).heights, strip);
  paste(heights, scene.terrain.heights, 1, 1);
  return heights;
}

}  // namespace upland
