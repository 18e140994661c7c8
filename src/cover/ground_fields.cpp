#include "cover/ground_fields.hpp"

#include "core/hash.hpp"
#include "cover/climate.hpp"
#include "cover/type_covers.hpp"
#include "kernels/noise.hpp"
#include "kernels/stencil.hpp"
#include "land/drift.hpp"
#include "land/placed_model.hpp"
#include "land/region.hpp"
#include "land/rock_tones.hpp"
#include "land/rung.hpp"
#include "project/biomes.hpp"

namespace upland {
namespace {

Heightfield tree_density(const Project& project, const Window& window) {
  const Source* source = project.source(Role::kTrees);
  if (source == nullptr) return Heightfield(window.size, -1.0F);
  const Window model = project.recipe.window();
  const Heightfield outside = distance_outside(model, window);
  const auto place = [](double position, double origin, int count) {
    return static_cast<float>((0.5 - 0.5 * position / origin) * (count - 1));
  };
  return generate(window.size, [&](int x, int y) {
    if (outside(x, y) > 1e-3F * model.spacing) return -1.0F;
    return saturate(bilinear(source->values, place(window.x(x), model.origin_x, source->values.width()),
                             place(window.y(y), model.origin_y, source->values.height())));
  });
}

Heightfield spread(Heightfield noise) {
  update_lanes(noise, [](F4 value) { return clamp(1.9F * value, -1.0F, 1.0F); });
  return noise;
}

/// make(window), which on a model that tiles fades into its far side's, so that the colours tile too.
template <class Make>
Heightfield tiling(const Recipe& recipe, const Window& window, const Make& make) {
  Heightfield field = make(window);
  if (!recipe->terrain.wrap) return field;
  const Bounds model = Bounds::of(recipe.window());
  const auto near_end = [](double position, double end) {
    return smoothstep(0.2F, 0.0F, static_cast<float>(std::abs(position / end - 1.0)));
  };
  const auto across = [&](Heightfield own, Window part) {
    part.origin_x -= 2.0 * model.east;
    const Heightfield shares = generate(window.size, [&](int x, int) { return near_end(window.x(x), model.east); });
    if (min_max(shares).high > 0.0F) blend_in(own, make(part), shares);
    return own;
  };
  field = across(std::move(field), window);
  Window north = window;
  north.origin_y -= 2.0 * model.south;
  const Heightfield shares = generate(window.size, [&](int, int y) { return near_end(window.y(y), model.south); });
  if (min_max(shares).high > 0.0F) blend_in(field, across(make(north), north), shares);
  return field;
}

/// The ground beside a river is damp, and what is hardly above its water is gravel.
void survey_banks(GroundFields& ground) {
  const auto cell = static_cast<float>(ground.window.spacing);
  for (int i = 0; i < ground.currents.count(); ++i) {
    const Current& current = ground.currents[i];
    if (current.width <= 0.0F) continue;
    const float out = std::max(current.out(), 0.0F);
    ground.river[i] = current.out() / cell;
    ground.flow[i] =
        std::max(ground.flow[i], 0.62F * smoothstep(1.2F * current.width + 2.0F + cell, 0.5F * current.width, out));
    const float above = std::max(ground.heights[i] - current.level, 0.0F) / (bank_height(current.width) + 0.03F * cell);
    const float reach = current.width * saturate(0.45F + 0.9F * ground.mottle[i]);
    ground.bar[i] =
        smoothstep(1.1F, 0.5F, above) * saturate((reach - out) / cell + 0.5F * std::min(reach / cell, 1.0F));
  }
}

/// A region's rain, rock, sand and biome give way to the land's own across its border.
void survey_region(GroundFields& ground, const RegionCover& cover, const Heightfield& slope, const Recipe& recipe,
                   Country country) {
  const Window& window = ground.window;
  if (!Bounds::of(cover.window).meets(Bounds::of(window))) return;
  Heightfield shares = Region{{}, cover.window, cover.shares}.shares_on(window);
  update_lanes(
      shares, [](F4 share, F4 noise) { return saturate(share + 1.2F * noise * share * (1.0F - share)); },
      ground.mottle);
  if (cover.rain >= 0.0F) {
    blend_in(ground.wetter, Heightfield(window.size, std::log2(std::max(cover.rain, 16.0F) / kUsualRain)), shares);
    blend_in(ground.ruled, Heightfield(window.size, 1.0F), shares);
  }
  const auto is_natural = [covers = type_covers(recipe)](std::uint8_t type) {
    return type == kNoType || (type < covers.size() && static_cast<TypeCover>(covers[type].w) == TypeCover::kNatural);
  };
  for (int i = 0; i < shares.count() && cover.biome >= 0; ++i) {
    if (is_natural(ground.types[i]) && shares[i] > 0.5F + 0.45F * ground.mottle[i])
      ground.types[i] = static_cast<std::uint8_t>(kFirstBiomeType + cover.biome);
  }
  if (cover.style != country.style.name) {
    country.style = style_named(cover.style);
    country.style.caprock = 0.0F;
  }
  blend_in(ground.dunes, Heightfield(window.size, country.style.sand > 0.0F ? 1.0F : 0.0F), shares);
  const RockTones tones = rock_tones(ground.heights, slope, window, country);
  blend_in(ground.bed, tones.bed, shares);
  blend_in(ground.debris, tones.debris, shares);
}

void measure_nature(GroundFields& ground, Landscape& landscape, const Recipe& recipe) {
  const Window& window = ground.window;
  const Country country = read_country(recipe);
  const double extent = recipe.extent();
  const auto noise = [&](const auto& make) { return spread(tiling(recipe, window, make)); };
  const auto seed = [&](std::uint32_t use) { return derive_seed(recipe.seed(), use); };
  ground.broad = noise([&](const Window& part) { return broad_noise(seed(90), part, 0.16 * extent, 3); });
  ground.fine = noise([&](const Window& part) { return broad_noise(seed(91), part, 0.035 * extent, 2); });
  ground.mottle = noise([&](const Window& part) {
    return synthesise_noise(part, {.seed = seed(94), .wavelength = extent / 110.0, .octaves = 7, .persistence = 0.86F});
  });
  for (Heightfield* field : {&ground.warmer, &ground.ruled, &ground.bar, &ground.parcel, &ground.hedge})
    *field = Heightfield(window.size);

  Weather weather = weather_on(landscape, recipe, window);
  if (recipe->terrain.wrap) {
    for (const auto part : {&Weather::wetter, &Weather::relief})
      weather.*part =
          tiling(recipe, window, [&](const Window& own) { return weather_on(landscape, recipe, own).*part; });
  }
  ground.wetter = std::move(weather.wetter);
  ground.basin = map_lanes(
      [scale = 1.0F / (0.05F * recipe.dry_range().span())](F4 relief, F4 height) {
        const F4 depth = (relief - height) * scale;
        return depth / sqrt(1.0F + depth * depth);
      },
      weather.relief, ground.heights);
  ground.dunes = Heightfield(window.size, country.style.sand > 0.0F ? 1.0F : 0.0F);

  const Heightfield slope = map_lanes([](F4 east, F4 south) { return sqrt(east * east + south * south); },
                                      ground.rise_east, ground.rise_south);
  RockTones tones = rock_tones(ground.heights, slope, window, country);
  for (const auto part : {&RockTones::bed, &RockTones::debris}) {
    if (recipe->terrain.wrap)
      tones.*part = tiling(recipe, window,
                           [&](const Window& own) { return rock_tones(ground.heights, slope, own, country).*part; });
  }
  ground.bed = std::move(tones.bed);
  ground.debris = std::move(tones.debris);
  if (!landscape.outline() && drifts_on(country, window)) {
    Drift drift = drift_on(country, window);
    ground.wetter += drift.wetter;
    if (country.style.sand > 0.0F) ground.dunes = drift.home();
    ground.warmer = std::move(drift.warmer);
  }
  if (const auto works = landscape.works(Bounds::of(window))) {
    for (const RegionCover& cover : works->covers) survey_region(ground, cover, slope, recipe, country);
  }
  survey_banks(ground);
  if (recipe->view.fields > 0.0F) lay_out_parcels(ground, recipe.seed());
}

}  // namespace

GroundFields measure_ground(Landscape& landscape, const Project& project, const Window& window) {
  constexpr int kBorder = 2;
  const Recipe& recipe = project.recipe;
  const Patch wide = landscape.sample(window.grown(kBorder));
  const auto inner = [&](const auto& field) { return crop(field, kBorder, kBorder, window.size); };
  const auto built = [&](const Heightfield& outside) {
    return outside.empty() ? Heightfield(window.size, INFINITY) : inner(outside);
  };
  const auto cell = static_cast<float>(window.spacing);
  GroundFields ground{{window, inner(wide.heights), inner(wide.water), inner(wide.flow), inner(wide.sediment),
                       inner(wide.types), wide.currents.empty() ? Grid<Current>{} : inner(wide.currents),
                       built(wide.road), built(wide.site)}};
  ground.rise_east = inner(
      map_neighbourhoods([cell](const Neighbourhood& n) { return (n.east - n.west) * (0.5F / cell); }, wide.heights));
  ground.rise_south = inner(
      map_neighbourhoods([cell](const Neighbourhood& n) { return (n.south - n.north) * (0.5F / cell); }, wide.heights));
  ground.hollow = inner(map_neighbourhoods(
      [cell](const Neighbourhood& n) {
        const F4 bend = (2.0F * n.centre + n.hollowness() * 1.4F) * (4.0F / cell);
        return bend / sqrt(1.0F + bend * bend);
      },
      map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, wide.heights)));
  ground.river = Heightfield(window.size, INFINITY);
  ground.trees = tree_density(project, window);
  // A crown is some metres wide, and a tree takes the density of the nearest sample.
  update_lanes(
      ground.trees, [cell](F4 own, F4 road, F4 site) { return min(road, site) < 3.0F + 0.75F * cell ? F4{} : own; },
      ground.road, ground.site);
  measure_nature(ground, landscape, recipe);
  return ground;
}

std::uint64_t ground_fields_digest(const Recipe& recipe) {
  return digest_of(recipe->climate.wind, recipe->view.fields > 0.0F ? 1 : 0);
}

}  // namespace upland
