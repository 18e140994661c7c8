#include "cover/materials.hpp"
#include "cover/plain_colours.hpp"
#include "cover/props.hpp"
#include "cover/rules.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// The crown over each sample. It shows where the share of forest passes its luck.
struct Crowns {
  Heightfield luck, shade;
  float blur;  // Of that test, where a sample holds several.
};

/// From -1 to 1.
Heightfield white_noise(const Window& window, std::uint32_t seed) {
  Heightfield noise(window.size);
  for (int y = 0; y < noise.height(); ++y) {
    for (int x = 0; x < noise.width(); x += kLanes)
      store(&noise(x, y), to_signed(hash_points(seed, window.left + x, window.top + y)), noise.width() - x);
  }
  return noise;
}

Crowns find_crowns(const Window& window, std::uint32_t seed) {
  const auto cell = static_cast<float>(window.spacing);
  if (cell > 0.6 * kTreeSpacing) {
    const float across = cell / static_cast<float>(kTreeSpacing);
    const float blur = 0.5F * std::min(0.3F * across, 1.0F);
    return {map_lanes([blur](F4 own) { return 0.5F + (0.5F - blur) * own; }, white_noise(window, seed)),
            map_lanes([scale = 1.0F / (0.4F + across)](F4 own) { return scale * own; }, white_noise(window, ~seed)),
            blur};
  }
  Crowns crowns{Heightfield(window.size, 2.0F), Heightfield(window.size), 1e-4F};
  const Window plots = window.covering(kTreeSpacing, 1);
  for (int i = 0; i < plots.size.count(); ++i) {
    const Plot plot(seed, plots, i % plots.size.width, i / plots.size.width);
    const float radius = 3.2F + 3.0F * plot.size();
    const Window part = Bounds::around(plot.x, plot.y, radius).part_of(window);
    for (int j = 0; j < part.size.count(); ++j) {
      const int x = static_cast<int>(part.left - window.left) + j % part.size.width;
      const int y = static_cast<int>(part.top - window.top) + j / part.size.width;
      const float leaves = to_signed(hash_point(seed, window.left + x, window.top + y));
      const float out =
          length(static_cast<float>(window.x(x) - plot.x), static_cast<float>(window.y(y) - plot.y)) / radius;
      if (out > 0.88F + 0.12F * leaves || plot.luck() > crowns.luck(x, y)) continue;
      crowns.luck(x, y) = plot.luck();
      crowns.shade(x, y) = 1.3F * plot.variety() - 0.2F - 0.9F * out * out + 0.35F * leaves;
    }
  }
  return crowns;
}

/// No bed shows through more water than this, where a metre of clear sea counts as about one.
constexpr float kSightPath = 30.0F;

Tints under_water(const Tints& bed, F4 path, F4 is_sea, float tropical) {
  const Tints shallow =
      mix(Tints({0.022F, 0.06F, 0.055F}),
          Tints(mix(glm::vec3(0.012F, 0.06F, 0.07F), glm::vec3(0.014F, 0.17F, 0.19F), tropical)), is_sea);
  const Tints deep = mix(Tints({0.008F, 0.026F, 0.036F}), Tints({0.005F, 0.026F, 0.06F}), is_sea);
  const Tints own = mix(deep, shallow, exp2(-0.07F * path));
  const F4 seen = path > kSightPath ? F4{} : splat(0.8F);
  return {mix(own.r, bed.r, seen * exp2(-0.8F * path)), mix(own.g, bed.g, seen * exp2(-0.25F * path)),
          mix(own.b, bed.b, seen * exp2(-0.22F * path))};
}

Picture paint_nature(const GroundFields& ground, const Recipe& recipe) {
  const CoverRules rules(recipe);
  const Crowns crowns = find_crowns(ground.window, stand_seed(recipe, Stand::kTrees));
  const Heightfield rivers = river_shares(ground);
  const auto cell = static_cast<float>(ground.window.spacing);
  // Bushes, stones and tussocks are too small to draw, and show as specks.
  const Heightfield specks = white_noise(ground.window, stand_seed(recipe, Stand::kBushes));
  const float bush_share = std::clamp(2.5F / cell, 0.15F, 0.7F);
  const Tints road{MaterialColours(recipe)[Material::kRoad]};
  const float sea = recipe.sea_level();
  const float clarity = std::clamp(recipe.dry_range().span() / 900.0F, 0.33F, 2.2F);
  Picture picture(ground.window.size);
  for (int i = 0; i < picture.count(); i += kLanes) {
    const F4 water = lanes_at(ground.water, i);
    const F4 depth = water - lanes_at(ground.heights, i);
    const F4 is_sea = water < sea + 0.5F ? splat(1.0F) : F4{};
    const F4 path = max(depth, F4{}) * (3.0F - 2.0F * is_sea) / clarity;
    if (std::min({path[0], path[1], path[2], path[3]}) > kSightPath) {
      store(picture, i, encode(under_water({}, path, is_sea, rules.far.tropical), splat(1.0F)));
      continue;
    }
    const Cover cover = rules.at(ground, i);
    const F4 crown = saturate(0.5F + (cover.forest - lanes_at(crowns.luck, i)) * (0.5F / crowns.blur));
    // Under and between the crowns of a wood lies its undergrowth.
    const F4 speck = lanes_at(specks, i);
    Tints colour = mix(cover.ground * (1.0F + (0.05F + 0.1F * cover.scree) * speck), cover.canopy,
                       bush_share * saturate(6.0F * (speck - 1.0F) + 5.0F * cover.bushes));
    colour = mix(colour, cover.canopy * splat(0.7F), square(cover.forest));
    colour = mix(colour, cover.canopy * (1.0F + 0.42F * lanes_at(crowns.shade, i)), crown);
    colour = mix(mix(colour, cover.stone * (1.0F + 0.18F * speck), cover.rock), Tints(rules.far.snow), cover.snow);
    const F4 rise = (abs(lanes_at(ground.rise_east, i)) + abs(lanes_at(ground.rise_south, i))) * cell;
    const F4 flooded = path > kSightPath ? splat(1.0F) : saturate(0.5F + depth / (rise + 1e-3F));
    const F4 running = lanes_at(rivers, i) * (1.0F - 0.8F * cover.snow);
    if (const F4 wet = flooded + running; wet[0] + wet[1] + wet[2] + wet[3] > 0.0F) {
      colour = mix(colour, Tints({0.035F, 0.075F, 0.08F}), running * (1.0F - flooded));
      colour = mix(colour, under_water(colour, path, is_sea, rules.far.tropical), flooded);
    }
    colour = mix(colour, road * (1.0F + 0.1F * lanes_at(ground.mottle, i)),
                 saturate(0.5F - lanes_at(ground.road, i) / cell));
    store(picture, i, encode(colour, splat(1.0F)));
  }
  return picture;
}

}  // namespace

Heightfield river_shares(const GroundFields& ground) {
  Heightfield shares(ground.window.size);
  const auto cell = static_cast<float>(ground.window.spacing);
  for (int i = 0; i < ground.currents.count(); ++i) {
    const Current& current = ground.currents[i];
    if (current.width <= 0.0F) continue;
    const float half = std::max(0.5F * current.width / cell, 0.55F * std::sqrt(0.5F * current.width / cell));
    const float out = std::abs(current.offset) / cell;
    shares[i] = saturate(half - out + 0.5F) - saturate(0.5F - half - out);
  }
  return shares;
}

Picture paint_ground(const GroundFields& ground, const Recipe& recipe) {
  const PlainColours plain(recipe);
  if (plain.style == PlainColours::Style::kNatural) return paint_nature(ground, recipe);
  const MaterialColours colours(recipe);
  const auto built = [&](float outside) { return built_share(outside, ground.window.spacing); };
  Picture picture(ground.window.size);
  for (int i = 0; i < picture.count(); ++i) {
    glm::vec3 linear = plain.at(ground, i);
    linear = glm::mix(linear, colours[Material::kEarth], 0.5F * built(ground.site[i]));
    linear = glm::mix(linear, colours[Material::kRoad], built(ground.road[i]));
    const glm::vec3 encoded = glm::pow(glm::max(linear, 0.0F), glm::vec3(1.0F / 2.2F));
    picture[i] = {to_byte(encoded.r), to_byte(encoded.g), to_byte(encoded.b)};
  }
  return picture;
}

}  // namespace upland
