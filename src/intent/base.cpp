#include "intent/base.hpp"

#include "core/hash.hpp"
#include "import/drawn_land.hpp"
#include "import/drawn_layers.hpp"
#include "import/legend.hpp"
#include "kernels/areas.hpp"
#include "kernels/backend.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/sketch.hpp"
#include "project/presets.hpp"
#include "water/given_lakes.hpp"

namespace upland {
namespace {

constexpr int kSketchSide = 385;

float unit_sea_level(const Recipe& recipe) {
  return saturate((recipe.sea_level() - recipe.bounds().low) * recipe.bounds().inverse_span());
}

/// base.outline at which a coast strays by its stroke's width. Past that, the whole drawing is bent.
constexpr float kFaithfulOutline = 0.5F;

/// How far the base and its types are bent, in samples of a grid of that size.
float bend_of(const Recipe& recipe, Size size) {
  return kOutlineReach * static_cast<float>(size.longer()) *
         std::max(recipe->base.outline / kFaithfulOutline - 1.0F, 0.0F);
}

/// The shore of what is higher than `level`.
Shore shore_above(const Heightfield& drawn, float level, const Recipe& recipe) {
  constexpr int kLeastSide = 513;
  constexpr int kMostSide = 2049;
  // A crude shape was drawn with a broad stroke. It is this share of the land's area over the length of its coast.
  constexpr float kStrokeToBreadth = 0.06F;
  const Heightfield samples = resize_by_repeating(drawn, drawn.size().at_most(kMostSide));
  const ByteGrid is_land = mask_where(samples, [level](float height) { return height > level; });
  float coast = 1.0F;
  for_each_border(is_land, [&](int, int) { coast += 0.4F; });  // Steps along the grid overstate a line by a quarter.
  const float land = covered_share(is_land);
  const float breadth = std::min(land, 2.0F * (1.0F - land)) * static_cast<float>(is_land.count()) / coast;
  const float pixel = static_cast<float>(recipe.extent()) / static_cast<float>(is_land.size().longer());
  const float stroke = pixel * std::max(kStrokeToBreadth * breadth, 0.5F);
  const Size size = recipe.size().with_longer(std::max(is_land.size().longer(), kLeastSide));
  return trace_shore(is_land, Window::centred(size, recipe.extent()),
                     stroke * std::max(recipe->base.outline / kFaithfulOutline, 0.1F));
}

/// The distance from the coast in samples, with bays and points as deep as its leeway allows.
Heightfield ragged_coast(const Shore& shore, const Recipe& recipe, int side = kSketchSide) {
  const Window window = Window::centred(recipe.size().with_longer(side), recipe.extent());
  const auto sampled = [&](const Heightfield& field) { return resize(field, window.size, Interpolation::kBilinear); };
  const double wavelength = std::max(9.0 * min_max(shore.leeway).high, 8.0 * window.spacing);
  return map_lanes(
      [scale = static_cast<float>(1.0 / window.spacing)](F4 inland, F4 leeway, F4 noise) {
        return scale * (inland + leeway * clamp(1.6F * noise, -0.9F, 0.9F));
      },
      sampled(shore.distance), sampled(shore.leeway),
      synthesise_noise(
          window,
          {.seed = derive_seed(recipe.seed(), 13), .wavelength = wavelength, .octaves = 3, .persistence = 0.6F}));
}

/// How far a bare outline's coastal plain reaches, as a share of the longer side.
float plain_width(const Shore& shore, const Recipe& recipe) {
  const auto middle = static_cast<float>(min_max(shore.distance).high / recipe.extent());
  return std::min(0.5F * middle, 0.15F) * recipe->base.slope_width / 0.03F;
}

void treat_drawing(Base& base, bool has_heights, const Recipe& recipe) {
  const Size size = recipe.size().with_longer(kSketchSide);
  const Heightfield drawn = resize_by_repeating(base.heights, size);
  std::vector<float> levels = find_flat_levels(drawn).levels;
  if (base.has_coast && levels.size() < 2) levels = {0.0F, min_max(base.heights).high};
  if (levels.size() < 2) {
    // Land with nothing but lakes on it rolls gently.
    if (!base.lakes.empty())
      base.heights = synthesise_noise(
          {size}, {.seed = derive_seed(recipe.seed(), 14), .wavelength = 0.7 * kSketchSide, .octaves = 3});
    base.heights = stretched_to_unit(std::move(base.heights));
    return;
  }
  SketchOptions options{recipe.seed(), recipe->base.slope_width, recipe->base.outline, unit_sea_level(recipe)};
  if (base.has_coast) {
    base.shore = shore_above(base.heights, 0.5F * (levels[0] + levels[1]), recipe);
    options.inland = ragged_coast(base.shore, recipe);
    // A bare outline says nothing of heights, so it gets a coastal plain and hills inland, not a wall.
    if (levels.size() == 2 && !has_heights) {
      options.coast_width = plain_width(base.shore, recipe);
      open_lake_valleys(options.inland, Window::centred(size, recipe.extent()), base.lakes);
    }
  }
  const float cell = std::max(static_cast<float>(kSketchSide) / static_cast<float>(base.heights.size().longer()), 2.0F);
  base.heights = slopes_from_sketch(
      smooth_by_feature_points(
          drawn,
          {.seed = recipe.seed(), .cell_size = std::min(1.5F * cell, 12.0F), .points_per_cell = 1, .nearest = 3}),
      levels, options);
  if (!base.has_coast) base.heights = stretched_to_unit(std::move(base.heights));
}

/// Gives a flat black sea a sloping bed, and lifts the land to start at sea level.
void give_sea_bed(Base& base, const Recipe& recipe) {
  constexpr float kShore = 0.012F;
  base.shore = shore_above(base.heights, kShore, recipe);
  const Heightfield land = resize(base.heights, recipe.size().with_longer(kSketchSide));
  const float sea = unit_sea_level(recipe);
  base.heights = slopes_from_sketch(land, {0.0F, 1.0F}, {.sea_level = sea, .inland = ragged_coast(base.shore, recipe)});
  update_lanes(
      base.heights,
      [&](F4 bed, F4 height) {
        return bed < sea ? bed : mix(sea + max(height - kShore, F4{}) * (1.0F - sea), bed, 0.03F);
      },
      land);
}

/// Replaces the flat sea by a bed that falls from `level` at the coast towards 0. The land keeps every sample.
void sink_sea_bed(Heightfield& heights, const ByteGrid& is_sea, float level) {
  const Size size = heights.size().at_most(1025);
  const Heightfield offshore =
      resize(distance_to(inverted(resize_by_repeating(is_sea, size))), heights.size(), Interpolation::kBilinear);
  const float shelf = 0.06F * static_cast<float>(size.longer());
  for (int i = 0; i < heights.count(); ++i) {
    if (is_sea[i] != 0) heights[i] = 0.97F * level * shelf / (shelf + offshore[i]);
  }
}

Heightfield survey_with_sea_bed(const Source& source, const Recipe& recipe, Heightfield heights) {
  const float sea = -recipe.bounds().low * recipe.bounds().inverse_span();
  const float floor = saturate((min_max(source.values).low - recipe.bounds().low) * recipe.bounds().inverse_span());
  update_lanes(heights, [&](F4 height) { return floor + height * (1.0F - floor); });
  sink_sea_bed(heights, mask_where(source.values, [](float height) { return height == 0.0F; }), sea);
  return heights;
}

/// Heights that are not flat levels: a survey, a blockout, or a soft brush.
void treat_heights(Base& base, const Source& source, Treatment treatment, const Recipe& recipe) {
  const bool is_survey = treatment == Treatment::kElevation;
  const float sea = unit_sea_level(recipe);
  const ByteGrid is_black_sea =
      is_survey && base.has_coast ? mask_where(base.heights, [](float height) { return height < 0.006F; }) : ByteGrid{};
  const int bits = treatment > Treatment::kNone ? 8 : source.bits;
  if (treatment != Treatment::kNone && bits <= 8 && !source.in_metres)
    base.heights = remove_terraces(base.heights, 1.0F / static_cast<float>((1 << bits) - 1));
  base.heights = stretched_to_unit(std::move(base.heights));
  if (treatment == Treatment::kSmooth || treatment > Treatment::kNone) base.enlarge = Interpolation::kBSpline;
  if (!is_black_sea.empty()) {
    update_lanes(base.heights, [&](F4 height) { return sea + (0.002F + 0.998F * height) * (1.0F - sea); });
    sink_sea_bed(base.heights, is_black_sea, sea);
  } else if (base.has_coast) {
    give_sea_bed(base, recipe);
  } else if (treatment != Treatment::kNone && has_zero_sea(source) && recipe.bounds().low < 0.0F &&
             recipe.bounds().high > 0.0F && !recipe->base.invert) {
    base.heights = survey_with_sea_bed(source, recipe, std::move(base.heights));
    base.has_coast = true;
  }
  base.is_absolute = source.in_metres && treatment != Treatment::kNone;
  if (base.is_absolute && sea > 0.0F && sea < 1.0F) base.has_coast = true;
  const bool is_eroded = !is_survey || recipe->erosion.level_ground > 0.0;
  if (base.has_coast && is_eroded && base.shore.distance.empty()) base.shore = shore_above(base.heights, sea, recipe);
}

/// About the model's centre.
Heightfield zoomed(Heightfield field, const Recipe& recipe) {
  if (field.empty() || (recipe->base.scale_x == 1.0 && recipe->base.scale_y == 1.0)) return field;
  const auto zoom = [&](int count, double scale) {
    const double step = 1.0 / scale;
    return make_taps({count, count, 0.5 * (count - 1) * (1.0 - step), step}, Interpolation::kBilinear);
  };
  return apply_taps(field, zoom(field.width(), recipe->base.scale_x), zoom(field.height(), recipe->base.scale_y));
}

/// A drawn lake's shore is as ragged as a coast.
std::vector<Lake> lakes_of(const Heightfield& is_lake, const Recipe& recipe) {
  const int side = std::clamp(is_lake.size().longer(), kPaintSide, 2049);
  const Heightfield offshore = ragged_coast(shore_above(zoomed(is_lake, recipe), 0.5F, recipe), recipe, side);
  return trace_lakes(mask_where(offshore, [](float by) { return by > 0.0F; }),
                     Window::centred(offshore.size(), recipe.extent()));
}

/// Leaves room for the ranges that the drawing's symbols have become.
void keep_to_lowland(Base& base, float drawn_top, const Recipe& recipe) {
  const float sea = base.has_coast ? unit_sea_level(recipe) : 0.0F;
  update_lanes(base.heights,
               [sea, scale = drawn_top * (1.0F - sea) / std::max(min_max(base.heights).high - sea, 1e-6F)](F4 height) {
                 return min(height, sea + (height - sea) * scale);
               });
  base.is_absolute = true;
}

Base treat_source(const Source& source, const Recipe& recipe) {
  const Treatment treatment = treatment_of(source, recipe);
  DrawnLand drawn = drawn_land(source, recipe);
  Base base{.heights = std::move(drawn.heights), .note = treatment_note(source, recipe)};
  base.has_coast = drawn.has_sea && unit_sea_level(recipe) > 0.0F;
  base.keeps_shape = treatment == Treatment::kElevation;
  const bool has_own_heights = treatment == Treatment::kColours || contains(base.heights, kLowlandHeight);
  const float drawn_top = std::max(has_own_heights ? min_max(base.heights).high : 0.0F, kLowlandHeight);
  if (const float cell = recipe->base.feature_cell; cell > 0.0F) {
    base.heights = smooth_by_feature_points(
        base.heights, {recipe.seed(), cell, recipe->base.feature_points, recipe->base.feature_nearest});
  }
  base.is_bent = base.has_coast && !base.keeps_shape && recipe->base.outline > kFaithfulOutline;
  const auto bent = [&](Heightfield field) {
    if (!base.is_bent) return field;
    const Size size = field.size().with_longer(std::max(field.size().longer(), kSketchSide));
    return warp_by_noise(resize_by_repeating(field, size), recipe.seed(), bend_of(recipe, size));
  };
  base.heights = bent(std::move(base.heights));
  if (!drawn.lakes.empty()) base.lakes = lakes_of(bent(255.0F * to_unit_field(drawn.lakes)), recipe);
  if (has_flat_levels(source, treatment))
    treat_drawing(base, treatment == Treatment::kSketch, recipe);
  else
    treat_heights(base, source, treatment, recipe);
  if (has_drawn_ranges(source, recipe)) keep_to_lowland(base, drawn_top, recipe);
  return base;
}

/// Gives each drawn lake a hollow to lie in.
void hollow_out_lakes(Base& base, const Recipe& recipe) {
  if (base.lakes.empty()) return;
  constexpr float kSlopeWidths = 4.0F;
  const Size size = recipe.size().with_longer(kSketchSide);
  Heightfield metres =
      map_lanes(Stretch::linear({0.0F, 1.0F}, recipe.bounds()).unlimited(), resize(base.heights, size));
  hollow_out(metres, Window::centred(size, recipe.extent()), base.lakes,
             kSlopeWidths * recipe->base.slope_width * static_cast<float>(recipe.extent()));
  base.heights = map_lanes(Stretch::linear(recipe.bounds(), {0.0F, 1.0F}).unlimited(), metres);
}

/// Finds the lakes and the polders of a survey that is exact enough to show them.
void survey_water(Base& base, const Source& source, const Recipe& recipe) {
  if (!base.keeps_shape || (!source.in_metres && source.bits <= 8)) return;
  const Stretch to_metres = Stretch::linear({0.0F, 1.0F}, recipe.bounds()).unlimited();
  const Size size = recipe.size().with_longer(base.heights.size().longer());
  base.surveyed = find_surveyed_water(map_lanes(to_metres, resize_by_repeating(base.heights, size)), recipe.extent(),
                                      recipe.sea_level());
  if (!source.in_metres) base.surveyed.polders = {};
}

void scale_base(Base& base, const Recipe& recipe) {
  for (Heightfield* field : {&base.heights, &base.shore.distance, &base.shore.leeway})
    *field = zoomed(std::move(*field), recipe);
  if (const float scale = recipe->base.scale_z; scale != 1.0F) {
    update_lanes(base.heights,
                 [scale, sea = unit_sea_level(recipe)](F4 height) { return sea + (height - sea) * scale; });
    base.is_absolute = true;
  }
}

Base frozen_base(const Terrain& frozen, const Recipe& recipe) {
  Base base{.keeps_shape = true, .is_absolute = true, .types = frozen.types, .note = frozen.note};
  base.heights = map_lanes(Stretch::linear(recipe.bounds(), {0.0F, 1.0F}).unlimited(), frozen.heights);
  return base;
}

}  // namespace

Base prepare_base(const BaseInput& input) {
  const Recipe& recipe = input.recipe;
  if (input.frozen) return frozen_base(*input.frozen, recipe);
  Base base;
  if (const Source* source = input.base.get()) {
    base = treat_source(*source, recipe);
  } else if (const std::string& shape = recipe->base.shape; shape != "none") {
    base.heights = draw_landform(landform_of(shape), recipe.size(), recipe.seed(), unit_sea_level(recipe));
    if (recipe->base.invert) update_lanes(base.heights, [](F4 value) { return 1.0F - value; });
    base.has_coast = min_max(base.heights).low < unit_sea_level(recipe);
  }
  if (!base.heights.empty()) {
    base.is_absolute = base.is_absolute || min_max(base.heights).span() < 1e-6F;
    scale_base(base, recipe);
    hollow_out_lakes(base, recipe);
    if (input.base) survey_water(base, *input.base, recipe);
    const auto& names = parameter("base.enlarge").choices;
    const auto asked = index_of(names, recipe->base.enlarge);
    if (asked > 0) base.enlarge = static_cast<Interpolation>(asked - 1);
  }
  if (const Source* types = input.types.get()) {
    const ByteGrid rows = match_colours(colours_of(*types), recipe->types.table, 1);
    const Size size = recipe.size().with_longer(std::clamp(rows.size().longer(), kPaintSide, 2049));
    base.types = majority(resize_by_repeating(rows, size), recipe->types.smoothing);
    // Bent as the sketch was, a drawn beach stays on its coast.
    if (base.is_bent) base.types = warp_by_noise(base.types, recipe.seed(), bend_of(recipe, size));
  }
  return base;
}

}  // namespace upland
