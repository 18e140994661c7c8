#include "intent/base.hpp"

#include "core/hash.hpp"
#include "import/legend.hpp"
#include "kernels/areas.hpp"
#include "kernels/backend.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/sketch.hpp"
#include "project/presets.hpp"

namespace upland {
namespace {

constexpr int kSketchSide = 385;
constexpr int kPaintSide = 513;

float unit_sea_level(const Recipe& recipe) {
  return saturate((recipe.sea_level() - recipe.bounds().low) * recipe.bounds().inverse_span());
}

/// The land's area over the length of its coast, as a share of the longer side: half the radius of a round island.
float land_breadth(const Heightfield& drawn) {
  const Size size = drawn.size().with_longer(kSketchSide);
  const ByteGrid land = mask_where(resize_by_repeating(drawn, size), [](float height) { return !is_black(height); });
  float coast = 1.0F;
  for_each_border(land, [&](int, int) { coast += 0.4F; });  // Steps along the grid overstate a line by a quarter.
  return covered_share(land) * static_cast<float>(size.count()) / coast / kSketchSide;
}

Heightfield treat_drawing(const Heightfield& drawn, const Base& base, bool has_heights, const Recipe& recipe) {
  const bool has_sea = base.has_coast;
  const Size size = recipe.size().with_longer(kSketchSide);
  std::vector<float> levels = find_flat_levels(resize_by_repeating(drawn, size)).levels;
  if (levels.size() < 2) return stretched_to_unit(drawn);
  const float cell = std::max(static_cast<float>(kSketchSide) / static_cast<float>(drawn.size().longer()), 2.0F);
  const Heightfield softened = smooth_by_feature_points(
      resize_by_repeating(drawn, size),
      {.seed = recipe.seed(), .cell_size = std::min(1.5F * cell, 12.0F), .points_per_cell = 1, .nearest = 3});
  const Heightfield surface = slopes_from_sketch(
      softened, levels,
      {recipe.seed(), recipe->base.slope_width, base.outline, has_sea, unit_sea_level(recipe),
       // A bare outline says nothing of heights, so it gets a coastal plain and hills inland, not a wall.
       levels.size() == 2 && !has_heights ? std::min(base.breadth, 0.15F) * recipe->base.slope_width / 0.03F : 0.0F});
  return has_sea ? surface : stretched_to_unit(surface);
}

/// Gives a flat black sea a sloping bed, and lifts the land to start at sea level.
Heightfield with_sea_bed(const Heightfield& heights, float wander, const Recipe& recipe) {
  constexpr float kShore = 0.012F;
  const Heightfield land = resize(heights, recipe.size().with_longer(kSketchSide));
  const float sea = unit_sea_level(recipe);
  const Heightfield outline = map_lanes([](F4 height) { return height > kShore ? splat(1.0F) : F4{}; }, land);
  Heightfield surface =
      slopes_from_sketch(outline, {0.0F, 1.0F}, {.outline = 0.0F, .lowest_is_sea = true, .sea_level = sea});
  update_lanes(
      surface,
      [&](F4 bed, F4 height) {
        return bed < sea ? bed : mix(sea + max(height - kShore, F4{}) * (1.0F - sea), bed, 0.03F);
      },
      land);
  return warp_by_noise(surface, recipe.seed(), 0.04F * kSketchSide * wander);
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

Base treat_source(const Source& source, const Recipe& recipe) {
  const Treatment treatment = treatment_of(source, recipe);
  Base base;
  base.heights = drawn_heights(source, treatment, recipe);
  base.has_coast = shows_sea(source, treatment, base.heights) && unit_sea_level(recipe) > 0.0F;
  // The smaller or narrower an island, the less its coast may wander and still be the one that was drawn.
  base.breadth = base.has_coast ? land_breadth(base.heights) : 0.0F;
  base.outline = recipe->base.outline * (base.breadth > 0.0F ? std::min(base.breadth / 0.14F, 1.0F) : 1.0F);

  base.keeps_shape = treatment == Treatment::kElevation;
  if (const float cell = recipe->base.feature_cell; cell > 0.0F) {
    base.heights = smooth_by_feature_points(
        base.heights, {recipe.seed(), cell, recipe->base.feature_points, recipe->base.feature_nearest});
  }
  if (has_flat_levels(source, treatment)) {
    base.is_drawing = true;
    base.heights = treat_drawing(base.heights, base, treatment == Treatment::kSketch, recipe);
  } else {
    const int bits = treatment == Treatment::kInk ? 8 : source.bits;
    const Heightfield given = treatment == Treatment::kElevation && base.has_coast ? base.heights : Heightfield{};
    if (treatment != Treatment::kNone && bits <= 8)
      base.heights = remove_terraces(base.heights, 1.0F / static_cast<float>((1 << bits) - 1));
    base.heights = stretched_to_unit(std::move(base.heights));
    if (!given.empty()) {
      const float sea = unit_sea_level(recipe);
      update_lanes(base.heights, [&](F4 height) { return sea + (0.002F + 0.998F * height) * (1.0F - sea); });
      sink_sea_bed(base.heights, mask_where(given, [](float height) { return height < 0.006F; }), sea);
    } else if (base.has_coast) {
      base.heights = with_sea_bed(base.heights, base.outline, recipe);
    } else if (treatment == Treatment::kElevation && has_zero_sea(source) && recipe.bounds().low < 0.0F &&
               recipe.bounds().high > 0.0F && !recipe->base.invert) {
      base.heights = survey_with_sea_bed(source, recipe, std::move(base.heights));
      base.has_coast = true;
    }
    if (treatment == Treatment::kSmooth || treatment == Treatment::kInk) base.enlarge = Interpolation::kBSpline;
  }
  base.note = treatment_note(source, recipe);
  return base;
}

void scale_base(Base& base, const Recipe& recipe) {
  const auto zoom = [&](int count, double scale) {
    const double step = 1.0 / scale;
    return make_taps({count, count, 0.5 * (count - 1) * (1.0 - step), step}, Interpolation::kBilinear);
  };
  if (recipe->base.scale_x != 1.0 || recipe->base.scale_y != 1.0) {
    base.heights = apply_taps(base.heights, zoom(base.heights.width(), recipe->base.scale_x),
                              zoom(base.heights.height(), recipe->base.scale_y));
  }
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
    base.is_absolute = min_max(base.heights).span() < 1e-6F;
    scale_base(base, recipe);
    const auto& names = parameter("base.enlarge").choices;
    const auto asked = index_of(names, recipe->base.enlarge);
    if (asked > 0) base.enlarge = static_cast<Interpolation>(asked - 1);
  }
  if (const Source* types = input.types.get()) {
    const ByteGrid rows = match_colours(colours_of(*types), recipe->types.table, 1);
    const Size size = recipe.size().with_longer(std::clamp(rows.size().longer(), kPaintSide, 2049));
    base.types = majority(resize_by_repeating(rows, size), recipe->types.smoothing);
    // Bent as the sketch was, a drawn beach stays on its coast.
    if (base.is_drawing)
      base.types =
          warp_by_noise(base.types, recipe.seed(), kOutlineReach * static_cast<float>(size.longer()) * base.outline);
  }
  return base;
}

Marks paint_marks(const Base& base, const Recipe& recipe, const Strokes& strokes) {
  const Size size = recipe.size().with_longer(kPaintSide);
  Marks marks{base.types, {}};
  if (uses_brush(strokes, Brush::kType)) {
    if (marks.types.empty()) marks.types = ByteGrid(size, kNoType);
    const Window window = Window::centred(marks.types.size(), 1.0);
    paint_types(marks.types, window, strokes, recipe.seed());
  }
  if (uses_brush(strokes, Brush::kProtect)) {
    marks.protection = Heightfield(size);
    paint_strokes({.window = Window::centred(size, 1.0), .protection = &marks.protection}, strokes);
  }
  return marks;
}

void paint_types(ByteGrid& types, const Window& window, const Strokes& strokes, std::uint32_t seed) {
  for (const auto& stroke : strokes) {
    const Window part = stroke->bounds().part_of(window);
    if (stroke->brush != Brush::kType || stroke->dabs.empty() || part.size.count() == 0) continue;
    Heightfield reluctance = synthesise_noise(
        part, {.seed = derive_seed(seed, 93), .wavelength = 0.45 * stroke->radius, .octaves = 6, .persistence = 0.85F});
    update_lanes(reluctance, [](F4 noise) { return clamp(0.45F + 1.3F * noise, 0.01F, 0.98F); });
    ByteGrid piece = crop(types, window, part);
    for (const Dab& dab : stroke->dabs) paint_dab({part, nullptr, &piece, nullptr, &reluctance}, *stroke, dab);
    paste(types, window, piece, part);
  }
}

Heightfield type_property(const ByteGrid& types, const Recipe& recipe, int column, float without_type) {
  std::array<float, 256> values{};
  values.fill(without_type);
  const Table& table = recipe->types.table;
  for (std::size_t row = 0; row < table.size(); ++row) values[row] = cell_number(table[row], column);
  Heightfield soft = blur(map_samples([&](std::uint8_t type) { return values[type]; }, types),
                          0.006F * static_cast<float>(types.size().longer()));
  // Erosion would make something of the blur's rounding errors, far from any type.
  update_lanes(soft, [&](F4 value) { return abs(value - without_type) < 1e-3F ? splat(without_type) : value; });
  return soft;
}

}  // namespace upland
