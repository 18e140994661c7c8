#include "export/level/level.hpp"

#include <numeric>

#include "assets/bridge_shapes.hpp"
#include "core/limits.hpp"
#include "cover/cover_maps.hpp"
#include "maps/ground_pieces.hpp"
#include "works/bridges.hpp"

namespace upland {
namespace {

/// One for each material, as the three splat maps hold them.
using Shares = std::array<std::uint8_t, 12>;

/// With the road laid over the rest, unless it is on a bridge there.
Shares shares_at(const CoverMaps& cover, const GroundFields& ground, int i) {
  const auto [soft, hard] = std::pair(cover.soft[i], cover.hard[i]);
  Shares shares = {soft.r, soft.g, soft.b, soft.a, hard.r, hard.g, hard.b, hard.a, cover.marks[i].r};
  const auto is_wet = [&] {
    return ground.water[i] > ground.heights[i] || (!ground.currents.empty() && ground.currents[i].out() < 0.0F);
  };
  if (ground.road[i] < ground.window.spacing && !is_wet()) {
    const std::uint8_t road = to_byte(built_share(ground.road[i], ground.window.spacing));
    for (std::uint8_t& share : shares) share = static_cast<std::uint8_t>(share * (255 - road) / 255);
    shares[static_cast<int>(Material::kRoad)] = road;
  }
  if (const int over = std::accumulate(shares.begin(), shares.end(), -255); over != 0)
    *std::max_element(shares.begin(), shares.end()) -= over;
  return shares;
}

class MapPainter {
 public:
  MapPainter(const Recipe& recipe, const LevelOptions& options) : colours_(recipe), options_(options) {
    for (std::size_t level = 0; level < linear_.size(); ++level)
      linear_[level] = to_linear({static_cast<std::uint8_t>(level)}).r;
    for (Picture& splat : maps.splats) splat = Picture::unfilled(options.map_size);
    for (Picture* map : options.has_own_shaders ? std::vector{&maps.open, &maps.stone, &maps.canopy, &maps.shape}
                                                : std::vector{&maps.albedo})
      *map = Picture::unfilled(options.map_size);
  }

  void paint(const GroundFields& ground, const CoverMaps& cover, int left, int top) {
    const Size size = ground.window.size;
    const Grid<Shares> shares =
        generate(size, [&](int x, int y) { return shares_at(cover, ground, y * size.width + x); });
    for (std::size_t map = 0; map < maps.splats.size(); ++map) {
      const auto four = [at = 4 * map](const Shares& own) {
        return Rgba{own[at], own[at + 1], own[at + 2], own[at + 3]};
      };
      paste(maps.splats[map], map_samples(four, shares), left, top);
    }
    if (!options_.has_own_shaders) return paste(maps.albedo, albedo(cover, shares), left, top);
    paste(maps.open, cover.ground, left, top);
    paste(maps.stone, cover.stone, left, top);
    paste(maps.canopy, cover.canopy, left, top);
    paste(maps.shape, shape(ground), left, top);
  }

  LevelMaps maps;

 private:
  /// The mean of what shaders/common/ground.glsl draws near the viewer.
  [[nodiscard]] Picture albedo(const CoverMaps& cover, const Grid<Shares>& shares) const {
    Picture picture(shares.size());
    for (int first = 0; first < picture.count(); first += kLanes) {
      Tints colours;
      for (int i = first; i < std::min(first + kLanes, picture.count()); ++i) {
        const auto decoded = [&](const Picture& map) {
          return glm::vec3(linear_[map[i].r], linear_[map[i].g], linear_[map[i].b]);
        };
        const glm::vec3 open = decoded(cover.ground);
        glm::vec3 colour = open;
        const auto lay = [&](Material material, glm::vec3 own) {
          colour += (own - open) * (static_cast<float>(shares[i][static_cast<int>(material)]) / 255.0F);
        };
        lay(Material::kForestFloor, 0.25F * (open + decoded(cover.canopy)) + 0.5F * colours_[Material::kForestFloor]);
        lay(Material::kRock, decoded(cover.stone));
        for (const Material material : {Material::kSnow, Material::kRoad}) lay(material, colours_[material]);
        colours.r[i - first] = colour.r;
        colours.g[i - first] = colour.g;
        colours.b[i - first] = colour.b;
      }
      store(picture, first, encode(colours, splat(1.0F)));
    }
    return picture;
  }

  static Picture shape(const GroundFields& ground) {
    constexpr float kHollowShade = 0.3F;
    return map_samples(
        [](float east, float south, float hollow, float river) {
          const float half = 0.5F / std::sqrt(1.0F + east * east + south * south);
          return Rgba{to_byte(0.5F - half * east), to_byte(0.5F - half * south),
                      to_byte(1.0F - kHollowShade * std::max(hollow, 0.0F)), to_byte(1.0F - river)};
        },
        ground.rise_east, ground.rise_south, ground.hollow, river_shares(ground));
  }

  MaterialColours colours_;
  const LevelOptions& options_;
  std::array<float, 256> linear_{};
};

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

Material LevelMaps::main_material(int x, int y) const {
  const std::array fours = {splats[0](x, y), splats[1](x, y), splats[2](x, y)};
  const ByteView shares = upland::as_bytes(fours);
  return static_cast<Material>(std::max_element(shares.begin(), shares.end()) - shares.begin());
}

Level::Level(const Scene& given, const LevelOptions& options, const Progress& progress) : scene(given) {
  const Bounds bounds = Bounds::of(scene.window);
  const Recipe& recipe = scene.project.recipe;
  centre = 0.5 * glm::dvec2(bounds.west + bounds.east, bounds.north + bounds.south);
  Scene mapped_scene = scene;
  if (options.map_size != scene.window.size)
    mapped_scene.window = Window::centred(options.map_size, scene.window.side(), centre);

  MapPainter painter(recipe, options);
  Heightfield still(options.map_size);
  measure_in_pieces(mapped_scene, [&](const GroundFields& ground, int left, int top) {
    progress.report(static_cast<float>(top) / static_cast<float>(options.map_size.height), "Laying materials");
    painter.paint(ground, make_cover_maps(ground, recipe), left, top);
    paste(still, still_levels(ground, scene), left, top);
    if (!limits::holds_props(scene.window.side())) return;
    for (const PlacedProp& prop : place_props(ground, recipe, {Stand::kTrees, Stand::kBushes, Stand::kRocks}))
      props.push_back(level_prop(*this, prop));
  });
  maps = std::move(painter.maps);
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
