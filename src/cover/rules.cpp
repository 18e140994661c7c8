#include "cover/rules.hpp"

#include "cover/climate.hpp"
#include "cover/site.hpp"
#include "project/style.hpp"

namespace upland {
namespace {

constexpr float kSnowWarmth = -2.0F;  // Where snow lasts on open, level ground.

std::optional<float> line_of(const Recipe& recipe, double share, double usual) {
  if (share == usual) return std::nullopt;
  return mix(recipe.dry_range().low, recipe.dry_range().high, static_cast<float>(share));
}

}  // namespace

CoverRules::CoverRules(const Recipe& recipe)
    : types_(type_covers(recipe)),
      sea_level_(recipe.sea_level()),
      warmth_(warmth_at_sea_level(static_cast<float>(recipe->climate.temperature) -
                                  (recipe->view.palette == "arctic" ? 12.0F : 0.0F))),
      rain_(std::log2(std::max(static_cast<float>(recipe->climate.rain), 1.0F) *
                      (recipe->view.palette == "desert" ? 0.2F : 1.0F))),
      upwind_(std::sin(radians(static_cast<float>(recipe->climate.wind))),
              -std::cos(radians(static_cast<float>(recipe->climate.wind)))),
      forest_(recipe->view.forest),
      fields_(recipe->view.fields),
      rock_slope_(std::tan(radians(recipe->view.rock_slope))),
      snow_line_(line_of(recipe, recipe->view.snow_line, Recipe()->view.snow_line)),
      tree_line_(line_of(recipe, recipe->view.tree_line, Recipe()->view.tree_line)),
      cooling_(20.0F * recipe.dry_range().inverse_span()),
      ash_(std::min(2.1F * style_named(recipe->erosion.style).lava, 1.0F)) {
  const Swatches swatches = swatches_of(recipe);
  std::transform(swatches.begin(), swatches.end(), swatches_.begin(), to_linear);
  const auto height_of = [&](float warmth) { return sea_level_ + (warmth_ - warmth) / kCoolingPerMetre; };
  const Tints green = mix(swatch(Pigment::kGrass), swatch(Pigment::kLeaves), splat(0.5F));
  far = {mix(swatch(Pigment::kSoil), green, ease(8.0F, 9.5F, splat(rain_))).lane(0),
         swatch(Pigment::kRock).lane(0),
         swatch(Pigment::kSnow).lane(0),
         tree_line_.value_or(height_of(biomes()[kTundra].warmest)),
         snow_line_.value_or(height_of(kSnowWarmth)),
         smoothstep(-6.0F, 24.0F, warmth_)};
}

CoverRules::Site CoverRules::read(const GroundFields& ground, int index) {
  const auto at = [&, count = ground.heights.count() - index](const Heightfield& field) {
    return load_some(&field[index], count);
  };
  Site site{.cell = static_cast<float>(ground.window.spacing),
            .height = at(ground.heights),
            .water = at(ground.water),
            .rise_east = at(ground.rise_east),
            .rise_south = at(ground.rise_south),
            .hollow = at(ground.hollow),
            .basin = at(ground.basin),
            .flow = at(ground.flow),
            .loose = at(ground.sediment),
            .broad = at(ground.broad),
            .fine = at(ground.fine),
            .mottle = at(ground.mottle),
            .warmer = at(ground.warmer),
            .wetter = at(ground.wetter),
            .ruled = at(ground.ruled),
            .bed = at(ground.bed),
            .debris = at(ground.debris),
            .bar = at(ground.bar),
            .dunes = at(ground.dunes),
            .parcel = at(ground.parcel),
            .hedge = at(ground.hedge),
            .trees = at(ground.trees),
            .road = saturate(0.5F - at(ground.road) / static_cast<float>(ground.window.spacing)),
            .built = saturate(0.5F - at(ground.site) / static_cast<float>(ground.window.spacing))};
  for (int lane = 0; lane < kLanes; ++lane)
    site.type[lane] = ground.types[std::min(index + lane, ground.types.count() - 1)];
  site.slope = sqrt(square(site.rise_east) + square(site.rise_south));
  site.shade = site.rise_south / (site.slope + 0.3F);
  site.level = ease(0.16F, 0.03F, site.slope);
  site.stream = ease(0.1F, 0.52F, site.flow);
  site.riverside = ease(0.46F, 0.62F, site.flow);
  return site;
}

void CoverRules::find_climate(Site& site, Cover& cover) const {
  constexpr float kShadeCooling = 1.5F;
  cover.rain = mix(splat(rain_), splat(std::log2(kUsualRain)), site.ruled) + site.wetter;
  cover.wetness =
      saturate(0.28F + 0.42F * site.stream + 0.25F * site.riverside + 0.16F * site.basin + 0.14F * site.hollow +
               0.12F * site.level * site.loose - 0.12F * min(site.slope, splat(1.0F)));
  // What plants have to drink. In dry country, only the largest streams add to it.
  site.moisture = cover.rain + 1.1F * (cover.wetness - 0.32F) + 0.35F * site.shade + 0.16F * site.broad +
                  0.14F * site.fine + 0.16F * site.mottle;
  site.moisture +=
      site.riverside * (1.0F - site.dunes) * clamp(9.6F - cover.rain, 0.0F, 1.5F) * (0.9F + 0.6F * site.mottle);

  const F4 local = 0.6F * site.broad + 0.45F * site.fine + 0.5F * site.mottle - kShadeCooling * site.shade;
  const F4 air = warmth_ + site.warmer - kCoolingPerMetre * max(site.height - sea_level_, F4{}) + local;
  site.snow_warmth = snow_line_ ? kSnowWarmth + (*snow_line_ - site.height) * cooling_ + local
                                : air + 0.8F * clamp(9.5F - cover.rain, -0.7F, 3.0F);
  // Trees climb higher in shelter than on a crest.
  const F4 shelter = 0.8F * site.basin + 0.5F * site.hollow + 0.9F * site.shade;
  site.warmth = air + shelter;
  if (!tree_line_) return;
  const float limit = biomes()[kTundra].warmest;
  const F4 set = limit + (*tree_line_ - site.height) * cooling_ + local + shelter;
  site.warmth =
      min(max(site.warmth, min(set, splat(limit + 2.5F))), limit + (set - limit) * max(set - limit, splat(1.0F)));
}

void CoverRules::find_biome(Site& site, Cover& cover) const {
  const I4 places = GrowthMap::places(site.warmth, site.moisture);
  const F4 soaked = cover.wetness + 0.22F * site.fine + 0.18F * site.broad + 0.12F * site.mottle +
                    0.3F * ease(3.0F, 0.5F, site.height - site.water) + 0.1F * clamp(cover.rain - 10.0F, -4.0F, 1.5F);
  site.marsh = ease(0.78F, 0.9F, soaked) * ease(0.035F, 0.015F, site.slope) * ease(-1.0F, 1.0F, site.warmth) *
               ease(7.8F, 8.6F, cover.rain);
  std::array<F4, 8> rows{};
  for (int lane = 0; lane < kLanes; ++lane) {
    const int asked = site.type[lane] - kFirstBiomeType;
    const bool is_asked = asked >= 0 && asked < static_cast<int>(biomes().size());
    if (is_asked) {
      site.marsh[lane] = asked == kMarsh ? 1.0F : 0.0F;
      site.snow_warmth[lane] = asked == kIce ? -30.0F : asked == kTundra ? site.snow_warmth[lane] : 30.0F;
      site.warmth[lane] = std::min(biomes()[asked].warmest - 1.0F, 25.0F);
      if (asked == kMarsh) site.warmth[lane] = 10.0F;
      site.dunes[lane] = 0.0F;
    }
    const bool is_special = is_asked || site.marsh[lane] > 0.5F;
    cover.biome[lane] = is_asked ? asked : is_special ? kMarsh : growth_map_.biome(places[lane]);
    const Growth& growth = is_special ? biomes()[cover.biome[lane]].growth : growth_map_.growth(places[lane]);
    std::memcpy(&rows[lane], &growth.wooded, sizeof(F4));
    std::memcpy(&rows[kLanes + lane], &growth.dryness, sizeof(F4));
  }
  transpose(rows[0], rows[1], rows[2], rows[3]);
  transpose(rows[4], rows[5], rows[6], rows[7]);
  site.wooded = rows[0];
  site.closure = rows[1];
  cover.evergreen = saturate(rows[2] + (1.3F * site.fine + 0.7F * site.mottle - 0.6F * site.riverside) * 2.0F *
                                           rows[2] * (1.0F - rows[2]));
  site.sward = rows[3];
  site.dryness = rows[4];
  site.heath = rows[5];
  cover.bushes = rows[6] * saturate(0.8F + 0.8F * site.mottle + 0.6F * site.stream);
  cover.stature = rows[7];
  // Neither a polar desert nor the ground near lasting snow has much that grows.
  site.barren = ease(0.3F, -4.5F, site.warmth);
  // Young ash and lava lie bare in tongues, longest where streams spread them and where little grows.
  const F4 young = 0.5F * site.broad + 0.2F * site.fine + 0.16F * site.mottle + 0.7F * site.stream +
                   0.5F * site.hollow - 0.4F * site.basin - 0.55F * cover.stature;
  const F4 ash = ash_ * ease(-0.32F, 0.05F, young);
  for (F4* growth : {&site.sward, &site.closure, &cover.bushes}) *growth *= 1.0F - ash;
  site.sward *= mix(splat(1.0F), ease(6.5F, 8.5F, site.moisture), ease(3.0F, 0.0F, site.warmth));
}

void CoverRules::lay_snow(const Site& site, Cover& cover) const {
  // Wind strips crests and the slopes that face it, and drops their snow in the lee and in gullies.
  const F4 lee = (site.rise_east * upwind_.x + site.rise_south * upwind_.y) / (site.slope + 0.3F);
  const F4 drifted = 0.95F * site.hollow + 1.1F * site.basin + 0.9F * lee +
                     0.7F * site.stream * (1.0F - site.riverside) + 0.5F * site.mottle - 0.45F;
  const F4 depth = kSnowWarmth - site.snow_warmth + drifted + 0.8F * site.shade;
  const F4 sliding = site.slope + 0.1F * site.mottle + 0.1F * site.fine - 0.3F * site.hollow - 0.14F * site.basin -
                     0.08F * lee - 0.035F * clamp(depth, 0.0F, 11.0F);
  cover.snow = ease(-0.45F, 0.45F, depth) * ease(0.98F, 0.72F, sliding) * ease(-0.6F, 0.2F, site.height - site.water);
}

void CoverRules::lay_rock(Site& site, Cover& cover) const {
  const F4 ragged = 0.4F * site.fine + 0.6F * site.mottle;
  const F4 steep = site.slope / rock_slope_;
  const F4 shore = site.height - site.water;
  const F4 washed = ease(1.0F, 0.2F, shore / (3.0F + site.slope * site.cell));
  const F4 thin = max(site.barren, 0.5F * (1.0F - site.sward));
  cover.rock = ease(0.88F, 1.22F,
                    steep + 0.2F * ragged - 0.3F * site.hollow - 0.06F * site.basin + 0.32F * thin -
                        0.22F * site.loose + 0.3F * washed - 0.22F * site.wooded * site.closure);
  // Debris lies under cliffs and down their gullies, and frost breaks up whatever is high enough.
  const F4 chute = saturate(site.hollow + 0.6F * site.stream);
  const F4 fallen = ease(0.92F, 1.22F,
                         min(steep, splat(0.9F)) + (0.3F * site.loose + 0.3F * chute) * saturate(2.0F * steep) +
                             0.45F * thin + 0.14F * ragged - 0.2F * saturate(site.wooded * 2.0F));
  const F4 shattered = ease(0.35F, 0.85F, site.barren + 0.22F * ragged + 0.15F * site.stream - 0.12F * site.level);
  const F4 paved = (1.0F - site.sward) * saturate(0.2F + 1.2F * site.slope + 0.3F * ragged - 0.3F * site.loose);
  const F4 lakeside = site.water > sea_level_ + 0.5F ? 0.7F * ease(0.5F, 0.1F, shore + 0.3F * site.mottle) : F4{};
  site.gravel = max(site.bar * (1.0F - site.marsh), lakeside);
  cover.scree = max(max(fallen, shattered), max(paved, site.gravel));
  cover.gravel = max(site.gravel, paved * site.level) / (cover.scree + 1e-4F);
}

void CoverRules::lay_sand(Site& site, Cover& cover) const {
  constexpr float kBeachWidth = 28.0F;
  constexpr float kBeachHeight = 2.2F;
  const F4 shore = site.height - site.water;
  const F4 size = saturate(0.55F + 0.5F * site.broad + 0.35F * site.fine + 0.3F * site.loose + 0.2F * site.mottle);
  const F4 reach =
      size * min((site.slope + 0.008F) * (kBeachWidth + site.cell), kBeachHeight + 0.1F * splat(site.cell));
  const F4 beach = site.water > sea_level_ + 0.5F ? F4{} : ease(1.3F, 0.7F, shore / (reach + 0.05F));
  site.sandy = max(beach * (1.0F - 0.9F * site.marsh * saturate(4.0F * shore)),
                   site.dunes * ease(0.1F, 0.6F, site.loose + 0.15F * site.mottle));
  const F4 bare = saturate((1.0F - site.sward) * (1.0F - (0.9F * site.mottle + 0.5F * site.fine) * site.sward * 1.6F));
  site.silt = ease(0.1F, -0.4F, shore);
  cover.sand = max(max(site.sandy, site.silt), bare);
  cover.sandy = site.sandy / (cover.sand + 1e-4F);
  cover.silt = site.silt;
  cover.scree *= 1.0F - site.sandy * ease(0.7F, 0.3F, site.slope * (1.0F - site.dunes));
  cover.rock *= 1.0F - site.sandy * site.dunes;
}

void CoverRules::lay_forest(Site& site, Cover& cover) const {
  constexpr float kUsual = 0.55F;
  const F4 wanted = forest_ < kUsual ? site.wooded * (forest_ / kUsual)
                                     : mix(site.wooded, splat(1.35F), (forest_ - kUsual) / (1.0F - kUsual));
  // Woods keep to slopes, shade and water, and leave floors and crests open.
  const F4 favour = 0.3F * site.broad + 0.2F * site.fine + 0.1F * site.mottle + 0.12F * site.hollow +
                    0.08F * site.shade + 0.1F * site.basin * (1.0F - site.level) + 0.16F * site.stream +
                    0.3F * site.riverside + 0.24F * ease(0.06F, 0.4F, site.slope) - 0.08F * site.loose - 0.6F;
  const F4 woods = wanted + favour;
  const F4 open = (1.0F - site.sandy) * (1.0F - site.silt) * (1.0F - site.gravel);
  site.farmed = ease(0.03F, 0.0F, site.parcel * 7.0F - floor(site.parcel * 7.0F) - fields_ * 1.03F + 0.03F) *
                ease(0.06F, 0.0F, site.slope - 0.06F - 0.3F * fields_) * ease(2.5F, 4.0F, site.warmth) *
                ease(0.4F, 0.6F, site.sward) * (1.0F - site.riverside) * (1.0F - site.marsh) * open;
  const F4 strays =
      0.06F * saturate(0.5F + 1.2F * woods + 0.6F * site.mottle) * (1.0F - site.farmed) / (0.1F + site.closure);
  const F4 thick = ease(-0.07F, 0.09F, woods - 0.3F * site.farmed);
  site.farmed *= 1.0F - thick;
  // Where water never fails, even a thin wood closes over.
  const F4 closure = min(site.closure * (1.0F + 2.5F * site.riverside + 0.8F * site.stream), splat(1.0F));
  cover.forest = max(max(thick, strays) * closure, 0.85F * site.hedge * site.farmed) * open *
                 ease(0.0F, 0.04F, splat(forest_)) * (1.0F - 0.75F * cover.scree * site.sward);
  cover.forest = site.trees < 0.0F ? cover.forest : site.trees * open;
  cover.bushes *= open * (1.0F - site.farmed);
}

void CoverRules::obey_types(const Site& site, Cover& cover) const {
  for (int lane = 0; lane < kLanes; ++lane) {
    if (site.type[lane] >= static_cast<int>(types_.size())) continue;
    const auto asked = static_cast<TypeCover>(types_[site.type[lane]].w);
    if (asked == TypeCover::kNatural) continue;
    const auto share = [asked](TypeCover kind) { return asked == kind ? 1.0F : 0.0F; };
    // Cliffs stay bare.
    cover.snow[lane] = share(TypeCover::kSnow) * (1.0F - cover.rock[lane]);
    cover.rock[lane] = std::max(cover.rock[lane], 0.5F * share(TypeCover::kRock) * (1.0F + site.mottle[lane]));
    cover.forest[lane] = site.trees[lane] < 0.0F ? share(TypeCover::kForest) : site.trees[lane];
    cover.scree[lane] = share(TypeCover::kRock);
    cover.sand[lane] = cover.sandy[lane] = share(TypeCover::kSand);
    cover.bushes[lane] *= share(TypeCover::kForest);
    cover.stature[lane] = std::max(cover.stature[lane], 0.8F);
  }
  // A road is gravel, and a site is short grass and bare earth.
  const F4 wild = (1.0F - site.road) * (1.0F - site.built);
  for (F4* share : {&cover.snow, &cover.rock, &cover.forest, &cover.sand, &cover.bushes}) *share *= wild;
  cover.scree = cover.scree * wild + site.road;
  cover.gravel = max(cover.gravel, site.road);
  cover.trodden = site.built * (0.42F + 0.25F * site.mottle);
  cover.marsh = site.marsh * wild;
  cover.mown = site.built;
}

// As one function, it is optimised by the WebAssembly engine sooner, and keeps the site out of memory.
[[gnu::flatten]] Cover CoverRules::at(const GroundFields& ground, int index) const {
  Site site = read(ground, index);
  Cover cover{};
  find_climate(site, cover);
  find_biome(site, cover);
  lay_snow(site, cover);
  lay_rock(site, cover);
  lay_sand(site, cover);
  lay_forest(site, cover);
  obey_types(site, cover);
  colour(site, cover);
  return cover;
}

}  // namespace upland
