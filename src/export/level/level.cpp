#include "export/level/level.hpp"

#include <numeric>

#include "assets/bridge_shapes.hpp"
#include "core/limits.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {
namespace {

/// That of the sea or the lake over each sample, or minus infinity. Beside a lake, a patch's water sinks away to levels
/// that are no lake's, and those may show in its outflow's bed.
Heightfield still_levels(const GroundFields& ground, const Scene& scene) {
  std::vector<float> levels = {scene.project.recipe.sea_level()};
  for (const auto& region : scene.landscape.waters(Bounds::of(ground.window), ground.window.spacing))
    append(levels, mapped(region->lakes, &Lake::level));
  std::sort(levels.begin(), levels.end());
  return map_samples(
      [&](float water, float height) {
        return water > height && std::binary_search(levels.begin(), levels.end(), water) ? water : -INFINITY;
      },
      ground.water, ground.heights);
}

LevelProp level_prop(const Level& level, const PlacedProp& prop) {
  constexpr float kMostTurn = 0.99F;  // So that it never rounds up to the next kind.
  const glm::dvec2 at(prop.x, prop.y);
  return {level.local(at, level.ground_at(at) - kPropSunk * prop.height), prop.height, prop.colour,
          static_cast<float>(prop.kind) + std::min(prop_turn(prop.variety) / (2.0F * kPi), kMostTurn)};
}

void sort_into_blocks(Level& level) {
  const Bounds bounds = Bounds::of(level.scene.window);
  const glm::dvec2 span(bounds.east - bounds.west, bounds.south - bounds.north);
  const glm::ivec2 count = level.props.empty() ? glm::ivec2(1) : glm::ivec2(glm::ceil(span / kPropBlockMetres));
  const auto block_of = [&](const LevelProp& prop) {
    const glm::ivec2 block((glm::dvec2(prop.foot.x, prop.foot.z) + 0.5 * span) / kPropBlockMetres);
    return std::min(block.y, count.y - 1) * count.x + std::min(block.x, count.x - 1);
  };
  level.blocks = {count.x, count.y};
  std::vector<int> next(level.blocks.count() + 1);
  for (const LevelProp& prop : level.props) ++next[block_of(prop) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  level.block_starts = next;
  std::vector<LevelProp> sorted(level.props.size());
  for (const LevelProp& prop : level.props) sorted[next[block_of(prop)]++] = prop;
  level.props = std::move(sorted);
}

}  // namespace

Level::Level(const Scene& given, const LevelOptions& options, const Progress& progress)
    : scene(given), maps(options.map_size, options.has_own_shaders) {
  const Bounds bounds = Bounds::of(scene.window);
  const Recipe& recipe = scene.project.recipe;
  centre = 0.5 * glm::dvec2(bounds.west + bounds.east, bounds.north + bounds.south);
  Scene mapped_scene = scene;
  if (options.map_size != scene.window.size)
    mapped_scene.window = Window::centred(options.map_size, scene.window.side(), centre);

  Heightfield still(options.map_size);
  measure_in_pieces(mapped_scene, [&](const GroundFields& ground, int left, int top) {
    progress.report(static_cast<float>(top) / static_cast<float>(options.map_size.height), "Laying materials");
    maps.paint(ground, recipe, left, top);
    paste(still, still_levels(ground, scene), left, top);
    if (!limits::holds_props(scene.window.side())) return;
    for (const PlacedProp& prop : place_props(ground, recipe, {Stand::kTrees, Stand::kBushes, Stand::kRocks}))
      props.push_back(level_prop(*this, prop));
  });
  sort_into_blocks(*this);

  if (can_list_water(scene)) rivers = list_water(scene).rivers;
  built = list_built(scene);
  bridges = list_bridges(scene);
  meshes = build_still_water(*this, still, mapped_scene.window, options.has_own_shaders && !options.is_tile);
  append(meshes, build_running_water(*this));
  Triangles& stonework = meshes.emplace_back(NamedMesh{"bridges"}).triangles;
  for (const Bridge& bridge : bridges) append(stonework, build_bridge(bridge, centre, bounds));
  std::erase_if(meshes, [](const NamedMesh& mesh) { return mesh.triangles.empty(); });
}

float Level::ground_at(glm::dvec2 at) const {
  const Heightfield& heights = scene.terrain.heights;
  const glm::dvec2 last(heights.width() - 1, heights.height() - 1);
  const glm::dvec2 cell = glm::clamp((at - centre) / scene.window.spacing + 0.5 * last, glm::dvec2(0.0), last);
  const glm::ivec2 first(glm::min(cell, last - 1.0));
  const glm::vec2 part(cell - glm::dvec2(first));
  const float east = heights(first.x + 1, first.y);
  const float south = heights(first.x, first.y + 1);
  const bool is_far_half = part.x + part.y > 1.0F;
  const float corner = is_far_half ? heights(first.x + 1, first.y + 1) : heights(first.x, first.y);
  const glm::vec2 shares = is_far_half ? 1.0F - glm::vec2(part.y, part.x) : part;
  return corner + (east - corner) * shares.x + (south - corner) * shares.y;
}

}  // namespace upland
