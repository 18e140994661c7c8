#include "base/base.hpp"

#include "base/legend.hpp"
#include "base/lines.hpp"
#include "base/shapes.hpp"
#include "core/hash.hpp"
#include "kernels/feature_points.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/sketch.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

constexpr int kSketchSide = 385;
constexpr int kPaintSide = 513;

float unit_sea_level(const Recipe& recipe) {
  return saturate((recipe.sea_level() - recipe.bounds().low) * recipe.bounds().inverse_span());
}

Heightfield stretched_to_unit(Heightfield field) {
  const Range range = min_max(field);
  if (range.span() > 0.0F)
    update_lanes(field, [&](F4 value) { return (value - range.low) * range.inverse_span(); });
  else
    update_lanes(field, [](F4 value) { return saturate(value); });
  return field;
}

/// How much of the slope is in features a few pixels across. Real land has much; an airbrush has little.
float roughness_of(const Heightfield& values) {
  const Heightfield small = resize(values, values.size().at_most(512));
  const Heightfield fine = blur(small, 1.0F);
  const Heightfield difference = map_lanes([](F4 a, F4 b) { return a - b; }, fine, blur(small, 3.0F));
  const auto total_rise = [](const Heightfield& field) {
    double sum = 0.0;
    for (const float rise : map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, field)) sum += rise;
    return sum;
  };
  return static_cast<float>(total_rise(difference) / std::max(total_rise(fine), 1e-20));
}

Table legend_for(const Source& source, const Recipe& recipe) {
  return recipe.table("base.legend").empty() ? guess_legend(colours_of(source)) : recipe.table("base.legend");
}

/// The source's heights before any softening, from 0 to 1.
Heightfield drawn_heights(const Source& source, Treatment treatment, const Recipe& recipe) {
  Heightfield heights = source.in_metres ? stretched_to_unit(source.values) : source.values;
  if (treatment == Treatment::kColours) {
    const Table legend = legend_for(source, recipe);
    // The majority filter removes the stray colours that blending leaves along edges.
    const ByteGrid rows = match_colours(colours_of(source), legend, 0);
    heights = map_samples([&](std::uint8_t row) { return cell_number(legend[row], 1); },
                          rows.size().longer() >= 128 ? majority(rows, 1) : rows);
  }
  if (recipe.is_on("base.invert")) update_lanes(heights, [](F4 value) { return 1.0F - value; });
  return heights;
}

bool is_drawing(Treatment treatment) { return treatment == Treatment::kSketch || treatment == Treatment::kColours; }

/// Black counts as sea where there is a good deal of it, and something else besides.
bool has_black_sea(const Heightfield& heights) {
  const auto black = std::count_if(heights.begin(), heights.end(), [](float value) { return value < 0.02F; });
  return black > heights.count() / 25 && black < heights.count();
}

Heightfield treat_drawing(const Heightfield& drawn, bool has_sea, const Recipe& recipe) {
  const Size size = recipe.size().with_longer(kSketchSide);
  std::vector<float> levels = find_flat_levels(resize_by_repeating(drawn, size)).levels;
  if (levels.size() < 2) return stretched_to_unit(drawn);
  const float cell = std::max(static_cast<float>(kSketchSide) / static_cast<float>(drawn.size().longer()), 2.0F);
  const Heightfield softened = smooth_by_feature_points(
      resize_by_repeating(drawn, size),
      {.seed = recipe.seed(), .cell_size = std::min(1.5F * cell, 12.0F), .points_per_cell = 1, .nearest = 3});
  const Heightfield surface = slopes_from_sketch(
      softened, levels,
      {recipe.seed(), recipe.real("base.slope_width"), recipe.real("base.outline"), has_sea, unit_sea_level(recipe)});
  return has_sea ? surface : stretched_to_unit(surface);
}

/// Gives a flat black sea a sloping bed, and lifts the land to start at sea level.
Heightfield with_sea_bed(const Heightfield& heights, const Recipe& recipe) {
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
  return warp_by_noise(surface, recipe.seed(), 0.04F * kSketchSide * recipe.real("base.outline"));
}

Base treat_source(const Source& source, const Recipe& recipe) {
  const Treatment treatment = treatment_of(source, recipe);
  Base base;
  base.heights = drawn_heights(source, treatment, recipe);
  base.has_coast = treatment < Treatment::kElevation && has_black_sea(base.heights) && unit_sea_level(recipe) > 0.0F;
  base.keeps_shape = treatment == Treatment::kElevation;
  if (const float cell = recipe.real("base.feature_cell"); cell > 0.0F) {
    base.heights = smooth_by_feature_points(base.heights, {recipe.seed(), cell, recipe.integer("base.feature_points"),
                                                           recipe.integer("base.feature_nearest")});
  }
  if (is_drawing(treatment)) {
    base.is_drawing = true;
    base.heights = treat_drawing(base.heights, base.has_coast, recipe);
  } else {
    if (treatment != Treatment::kNone && source.bits <= 8)
      base.heights = remove_terraces(base.heights, 1.0F / static_cast<float>((1 << source.bits) - 1));
    base.heights = stretched_to_unit(std::move(base.heights));
    if (base.has_coast) base.heights = with_sea_bed(base.heights, recipe);
    if (treatment == Treatment::kSmooth) base.enlarge = Interpolation::kBSpline;
  }
  constexpr std::array<const char*, 5> kNotes = {"Treated as a sketch: slopes replace its cliffs.",
                                                 "Treated as a colour map: the legend gives its heights.",
                                                 "Treated as a smooth image: its terraces are removed.",
                                                 "Treated as an elevation map: it keeps its shape.", "Used as it is."};
  base.note = kNotes[static_cast<int>(treatment)];
  return base;
}

void scale_base(Base& base, const Recipe& recipe) {
  const auto zoom = [&](int count, const char* key) {
    const double step = 1.0 / recipe.number(key);
    return make_taps({count, count, 0.5 * (count - 1) * (1.0 - step), step}, Interpolation::kBilinear);
  };
  if (recipe.number("base.scale_x") != 1.0 || recipe.number("base.scale_y") != 1.0) {
    base.heights = apply_taps(base.heights, zoom(base.heights.width(), "base.scale_x"),
                              zoom(base.heights.height(), "base.scale_y"));
  }
  if (const float scale = recipe.real("base.scale_z"); scale != 1.0F) {
    update_lanes(base.heights,
                 [scale, sea = unit_sea_level(recipe)](F4 height) { return sea + (height - sea) * scale; });
    base.is_absolute = true;
  }
}

bool paints(const Project& project, Brush first, Brush last) {
  return std::any_of(project.strokes.begin(), project.strokes.end(),
                     [&](const auto& stroke) { return stroke->brush >= first && stroke->brush <= last; });
}

Marks painted_marks(const Base& base, const Project& project) {
  const Size size = project.recipe.size().with_longer(kPaintSide);
  Marks marks{base.types, {}};
  if (paints(project, Brush::kType, Brush::kType)) {
    if (marks.types.empty()) marks.types = ByteGrid(size, kNoType);
    const Window window = Window::centred(marks.types.size(), 1.0);
    if (project.recipe.generator() == 1)
      paint_strokes({.window = window, .types = &marks.types}, project.strokes);
    else
      paint_types(marks.types, window, project.strokes, project.recipe.seed());
  }
  if (paints(project, Brush::kProtect, Brush::kProtect)) {
    marks.protection = Heightfield(size);
    paint_strokes({.window = Window::centred(size, 1.0), .protection = &marks.protection}, project.strokes);
  }
  return marks;
}

/// Generator 1's way. Generator 2 makes its edits on land that is already eroded.
void paint_base(Base& base, const Project& project, const std::function<Heightfield(Size)>& random_surface) {
  const Recipe& recipe = project.recipe;
  const std::vector<Line> lines = read_lines(recipe);
  const Size size = recipe.size().with_longer(kPaintSide);
  if (paints(project, Brush::kRaise, Brush::kSetHeight) || !lines.empty()) {
    const Size fine = recipe.size().with_longer(std::clamp(base.heights.size().longer(), kPaintSide, 4097));
    base.heights = base.heights.empty() ? random_surface(fine) : resize(base.heights, fine, base.enlarge);
    shape_along_lines(base.heights, lines, unit_sea_level(recipe));
    paint_strokes({Window::centred(fine, 1.0), &base.heights}, project.strokes);
    update_lanes(base.heights, [](F4 height) { return saturate(height); });
    base.enlarge = Interpolation::kCubic;
    base.is_absolute = true;
  }
  if (paints(project, Brush::kProtect, Brush::kProtect)) {
    if (base.heights.empty()) base.heights = random_surface(size);
    base.is_absolute = true;
  }
  Marks marks = painted_marks(base, project);
  base.types = std::move(marks.types);
  base.protection = std::move(marks.protection);
}

}  // namespace

Treatment choose_treatment(const Source& source) {
  if (source.in_metres) return Treatment::kElevation;
  if (!source.colours.empty() && find_main_colours(source.colours).coverage > 0.85F) return Treatment::kColours;
  const FlatLevels flat = find_flat_levels(source.values);
  const bool tiny_and_few = source.values.size().longer() <= 64 &&
                            find_main_colours(colours_of(source)).colours.size() <= 6 &&
                            find_main_colours(colours_of(source)).coverage > 0.999F;
  // A sea covers much of many a real map, so the test is on what is left beside the commonest level.
  const float commonest =
      flat.levels.empty()
          ? 0.0F
          : static_cast<float>(std::count(source.values.begin(), source.values.end(), min_max(source.values).low)) /
                static_cast<float>(source.values.count());
  if (tiny_and_few || (flat.levels.size() >= 2 && flat.coverage - commonest > 0.45F * (1.0F - commonest)))
    return Treatment::kSketch;
  return source.values.size().longer() >= 64 && roughness_of(source.values) > 0.3F ? Treatment::kElevation
                                                                                   : Treatment::kSmooth;
}

Treatment treatment_of(const Source& source, const Recipe& recipe) {
  const auto& names = parameter("base.treatment").choices;
  const auto asked = std::find(names.begin(), names.end(), recipe.text("base.treatment")) - names.begin();
  return asked == 0 ? choose_treatment(source) : static_cast<Treatment>(asked - 1);
}

bool shows_sea(const Source& source, Treatment treatment, const Recipe& recipe) {
  return treatment < Treatment::kElevation && has_black_sea(drawn_heights(source, treatment, recipe));
}

Base prepare_base(const Project& project, const std::function<Heightfield(Size)>& random_surface) {
  const Recipe& recipe = project.recipe;
  Base base;
  if (const Source* source = project.source(Role::kBase)) {
    base = treat_source(*source, recipe);
  } else if (const std::string& shape = recipe.text("base.shape"); shape != "none") {
    base.heights = make_shape(shape, recipe.size(), recipe.seed(), unit_sea_level(recipe), recipe.generator());
    if (recipe.is_on("base.invert")) update_lanes(base.heights, [](F4 value) { return 1.0F - value; });
    base.has_coast = min_max(base.heights).low < unit_sea_level(recipe);
  }
  if (!base.heights.empty()) {
    base.is_absolute = min_max(base.heights).span() < 1e-6F;
    scale_base(base, recipe);
    const auto& names = parameter("base.enlarge").choices;
    const auto asked = std::find(names.begin(), names.end(), recipe.text("base.enlarge")) - names.begin();
    if (asked > 0) base.enlarge = static_cast<Interpolation>(asked - 1);
  }
  if (const Source* types = project.source(Role::kTypes)) {
    const ByteGrid rows = match_colours(colours_of(*types), recipe.table("types.table"), 1);
    const Size size = recipe.size().with_longer(std::clamp(rows.size().longer(), kPaintSide, 2049));
    base.types = majority(resize_by_repeating(rows, size), recipe.integer("types.smoothing"));
    // Bent as the sketch was, a drawn beach stays on its coast.
    if (base.is_drawing)
      base.types = warp_by_noise(base.types, recipe.seed(),
                                 kOutlineReach * static_cast<float>(size.longer()) * recipe.real("base.outline"));
  }
  paint_base(base, project, random_surface);
  return base;
}

Marks paint_marks(const Base& base, const Project& project) {
  return project.recipe.generator() == 1 ? Marks{base.types, base.protection} : painted_marks(base, project);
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
  const Table& table = recipe.table("types.table");
  for (std::size_t row = 0; row < table.size(); ++row) values[row] = cell_number(table[row], column);
  Heightfield soft = blur(map_samples([&](std::uint8_t type) { return values[type]; }, types),
                          0.006F * static_cast<float>(types.size().longer()));
  // Erosion would make something of the blur's rounding errors, far from any type.
  if (recipe.generator() > 1)
    update_lanes(soft, [&](F4 value) { return abs(value - without_type) < 1e-3F ? splat(without_type) : value; });
  return soft;
}

}  // namespace upland
