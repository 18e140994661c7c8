#include <numeric>

#include "cover/cover_maps.hpp"
#include "export/level/level.hpp"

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

/// The mean of what shaders/common/ground.glsl draws near the viewer.
Picture draw_albedo(const CoverMaps& cover, const Grid<Shares>& shares, const MaterialColours& own_colours) {
  const std::array<float, 256> linear = linear_levels();
  Picture picture(shares.size());
  for (int first = 0; first < picture.count(); first += kLanes) {
    Tints colours;
    for (int i = first; i < std::min(first + kLanes, picture.count()); ++i) {
      const auto decoded = [&](const Picture& map) {
        return glm::vec3(linear[map[i].r], linear[map[i].g], linear[map[i].b]);
      };
      const glm::vec3 open = decoded(cover.ground);
      glm::vec3 colour = open;
      const auto lay = [&](Material material, glm::vec3 own) {
        colour += (own - open) * (static_cast<float>(shares[i][static_cast<int>(material)]) / 255.0F);
      };
      lay(Material::kForestFloor, 0.25F * (open + decoded(cover.canopy)) + 0.5F * own_colours[Material::kForestFloor]);
      lay(Material::kRock, decoded(cover.stone));
      for (const Material material : {Material::kSnow, Material::kRoad}) lay(material, own_colours[material]);
      colours.r[i - first] = colour.r;
      colours.g[i - first] = colour.g;
      colours.b[i - first] = colour.b;
    }
    store(picture, first, encode(colours, splat(1.0F)));
  }
  return picture;
}

Picture draw_shape(const GroundFields& ground) {
  constexpr float kHollowShade = 0.3F;
  return map_samples(
      [](float east, float south, float hollow, float river) {
        const float half = 0.5F / std::sqrt(1.0F + east * east + south * south);
        return Rgba{to_byte(0.5F - half * east), to_byte(0.5F - half * south),
                    to_byte(1.0F - kHollowShade * std::max(hollow, 0.0F)), to_byte(1.0F - river)};
      },
      ground.rise_east, ground.rise_south, ground.hollow, river_shares(ground));
}

}  // namespace

LevelMaps::LevelMaps(Size size, bool has_own_shaders) {
  for (Picture& splat : splats) splat = Picture::unfilled(size);
  for (Picture* map : has_own_shaders ? std::vector{&open, &stone, &canopy, &shape} : std::vector{&albedo})
    *map = Picture::unfilled(size);
}

void LevelMaps::paint(const GroundFields& ground, const Recipe& recipe, int left, int top) {
  const CoverMaps cover = make_cover_maps(ground, recipe);
  const Size size = ground.window.size;
  const Grid<Shares> shares =
      generate(size, [&](int x, int y) { return shares_at(cover, ground, y * size.width + x); });
  for (std::size_t map = 0; map < splats.size(); ++map) {
    const auto four = [at = 4 * map](const Shares& own) {
      return Rgba{own[at], own[at + 1], own[at + 2], own[at + 3]};
    };
    paste(splats[map], map_samples(four, shares), left, top);
  }
  if (!albedo.empty()) return paste(albedo, draw_albedo(cover, shares, MaterialColours(recipe)), left, top);
  paste(open, cover.ground, left, top);
  paste(stone, cover.stone, left, top);
  paste(canopy, cover.canopy, left, top);
  paste(shape, draw_shape(ground), left, top);
}

Material LevelMaps::main_material(int x, int y) const {
  const std::array fours = {splats[0](x, y), splats[1](x, y), splats[2](x, y)};
  const ByteView shares = upland::as_bytes(fours);
  return static_cast<Material>(std::max_element(shares.begin(), shares.end()) - shares.begin());
}

}  // namespace upland
