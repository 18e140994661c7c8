#include "model/pipeline.hpp"

#include "base/detail.hpp"
#include "base/lines.hpp"
#include "core/hash.hpp"
#include "kernels/curve.hpp"
#include "legacy/generator.hpp"
#include "model/carve.hpp"
#include "model/model_guide.hpp"
#include "model/model_rivers.hpp"

namespace upland {
namespace {

/// Results larger than this are not kept: memory matters more there than a quick second run.
constexpr int kMaxCachedSamples = 2100 * 2100;

/// Land that is only worn has no valleys for rivers to run in.
constexpr float kLeastStrengthForRivers = 0.4F;

std::uint64_t stage_key(const Project& project, Section section, Size size) {
  return Digest().add(project.digest(section)).add(size.width).add(size.height).value();
}

/// Applies the filter that `prefix` + ".filter" names. Its radius counts samples at the recipe's own size.
Raster filtered(Backend& backend, Raster raster, const Recipe& recipe, const std::string& prefix) {
  const std::string& filter = recipe.text(prefix + ".filter");
  const float radius =
      recipe.real(prefix + ".filter_radius") *
      std::min(static_cast<float>(raster->size.longer()) / static_cast<float>(recipe.size().longer()), 1.0F);
  if (filter == "gaussian") return backend.gaussian(raster, radius);
  const int whole = round_to_int(radius);
  if (filter == "none" || whole == 0) return raster;
  if (filter == "median") return backend.median(raster, std::min(whole, kMaxMedianRadius));
  return backend.convolve(raster, filter == "mean" ? mean_kernel(whole) : binomial_kernel(whole));
}

Raster in_metres(Backend& backend, Raster units, const Recipe& recipe) {
  const Range bounds = recipe.bounds();
  return backend.stretch(std::move(units), {0.0F, bounds.low, bounds.span(), bounds.span()});
}

/// From 0 to 1.
Raster enlarged_base(Backend& backend, const Recipe& recipe, const Base& base, Size size) {
  if (base.heights.empty()) return backend.upload(Heightfield(size));
  return filtered(backend, resized(backend, backend.upload(base.heights), size, base.enlarge), recipe, "base");
}

/// In metres. Generator 2 keeps the detail of a small map in proportion, or it would drown the base.
double largest_detail(const Recipe& recipe) {
  const double asked = recipe.number("detail.cutoff");
  if (recipe.generator() == 1) return asked;
  const Recipe usual;
  return std::min(asked, std::max(asked, usual.number("detail.cutoff")) * recipe.extent() / usual.extent());
}

/// Waves of the random surface that are shorter than `finest` metres are left out.
Raster blend(Backend& backend, const Recipe& recipe, const Base& base, Size size, double finest = 0.0) {
  if (base.heights.empty()) return in_metres(backend, random_surface(backend, recipe, size), recipe);
  Raster units = enlarged_base(backend, recipe, base, size);
  const float amount = recipe.real("detail.amount");
  if (recipe.text("detail.source") != "none" && amount > 0.0F) {
    std::vector<CurvePoint> points;
    for (const Row& row : recipe.table("detail.curve")) points.push_back({cell_number(row, 0), cell_number(row, 1)});
    Raster weight = backend.map_curve(units, {0.0F, 1.0F}, MonotoneCurve(points).table());
    if (!base.types.empty())
      weight = backend.multiply(weight, resized(backend, backend.upload(type_property(base.types, recipe, 2, 1.0F)),
                                                size, Interpolation::kBilinear));
    const double spacing = Window::centred(size, recipe.extent()).spacing;
    Raster surface = random_surface(backend, recipe, size);
    if (finest > 2.0 * spacing) surface = long_waves(backend, surface, finest / spacing);
    const double cutoff = largest_detail(recipe) / spacing;
    units = backend.add_difference(units, weight, surface, long_waves(backend, surface, cutoff), amount);
  }
  return in_metres(backend, std::move(units), recipe);
}

bool is_sandy(const Recipe& recipe) { return style_named(recipe.text("erosion.style")).sand > 0.0F; }

/// Whether the heights are not all to be moved for a little new detail at their extremes. A survey's are real, and
/// level beds must lie where the world and its finer rungs expect them.
bool has_fixed_levels(const Recipe& recipe, const Base& base) {
  return recipe.generator() > 1 && (keeps_survey(recipe, base) || Tableland(read_country(recipe)).is_present());
}

Stretch fit_to_bounds(Backend& backend, const Raster& heights, const Recipe& recipe, const Base& base) {
  const Range bounds = recipe.bounds();
  const std::string& fit = recipe.text("finish.bounds");
  if (fit == "clamp" || (fit == "auto" && base.is_absolute)) return {.limits = bounds};
  const Range found = backend.min_max(heights);
  // Stretching far would tilt level ground past its angle.
  if (fit == "auto" && recipe.number("erosion.level_ground") > 0.0 && found.span() < 0.9F * bounds.span())
    return {.limits = bounds};
  if (fit == "auto" && has_fixed_levels(recipe, base) &&
      std::abs(found.low - bounds.low) + std::abs(found.high - bounds.high) < 0.03F * bounds.span())
    return {.limits = bounds};
  const float sea = recipe.sea_level();
  const float margin = 0.002F * bounds.span();
  if (!base.has_coast || sea < std::max(found.low, bounds.low) + margin ||
      sea > std::min(found.high, bounds.high) - margin)
    return Stretch::linear(found, bounds);
  return {sea, sea, (sea - bounds.low) / (sea - found.low), (bounds.high - sea) / (found.high - sea), bounds};
}

/// How far erosion has cut below the guide.
ByteGrid wear_mask(const Heightfield& guide, const Terrain& eroded, float span) {
  const Size size = eroded.flow.size().at_most(2049);
  return to_byte_grid(map_lanes([span](F4 before, F4 after) { return 0.25F + (before - after) * (8.0F / span); },
                                resize(guide, size, Interpolation::kBilinear),
                                resize(eroded.heights, size, Interpolation::kBilinear)));
}

void fade_mask(ByteGrid& mask, float share) {
  for (std::uint8_t& level : mask) level = to_byte(from_byte(level) * share);
}

}  // namespace

std::shared_ptr<const Base> Pipeline::prepared(const Project& project) {
  // A painted random surface is part of the base, so the detail's settings then count too.
  const bool uses_detail = project.source(Role::kBase) == nullptr && project.recipe.text("base.shape") == "none";
  return bases_.get(project.digest(uses_detail ? Section::kDetail : Section::kBase), [&] {
    ++stages_run_;
    return prepare_base(project, [&](Size size) {
      return cpu_backend().download(random_surface(cpu_backend(), project.recipe, size));
    });
  });
}

Raster Pipeline::blended(const Project& project, Size size) {
  const auto make = [&] {
    ++stages_run_;
    return blend(backend_, project.recipe, *prepared(project), size);
  };
  if (size.count() <= kMaxCachedSamples) return *blends_.get(stage_key(project, Section::kDetail, size), make);
  blends_.clear();
  return make();
}

std::shared_ptr<const Heightfield> Pipeline::guide(const Project& project) {
  // Always on the CPU: erosion would magnify the last bit's difference between back ends into another river.
  const bool is_levelled = project.recipe.number("erosion.level_ground") > 0.0;  // Which changes a survey's guide.
  return guides_.get(Digest().add(project.digest(Section::kDetail)).add(is_levelled ? 1 : 0).value(), [&] {
    ++stages_run_;
    const auto base = prepared(project);
    const Recipe& recipe = project.recipe;
    if (recipe.generator() == 1)
      return cpu_backend().download(blend(cpu_backend(), recipe, *base, legacy::generator().guide_size(recipe, *base)));
    // On a small map, noise would mottle the faces that the ladder leaves plain.
    const double finest = std::min(80.0, recipe.extent() / 16.0);
    return cpu_backend().download(blend(cpu_backend(), recipe, *base, ModelGuide::size_for(recipe, *base), finest));
  });
}

Terrain Pipeline::eroded(const Project& project, Size size, const Progress& progress) {
  const auto make = [&] {
    ++stages_run_;
    Terrain terrain =
        project.recipe.generator() == 1
            ? legacy::generator().erode(project.recipe, *prepared(project), *guide(project), size, progress)
            : carve_model(project, *prepared(project), *guide(project), size, progress);
    terrain.wear = wear_mask(*guide(project), terrain, project.recipe.bounds().span());
    return terrain;
  };
  if (size.count() > kMaxCachedSamples) {
    erosions_.clear();
    return make();
  }
  Project at_any_strength = project;
  at_any_strength.recipe.set("erosion.strength", 1.0);
  return *erosions_.get(stage_key(at_any_strength, Section::kRivers, size), make);
}

Terrain Pipeline::run(const Project& project, Size size, const Progress& progress) {
  const Recipe& recipe = project.recipe;
  progress.report(0.0F, "Preparing the base");
  const auto base = prepared(project);
  // A perfectly level surface has no downhill for water to take, but the wind still blows over it.
  const float strength =
      recipe.real("erosion.strength") > 0.0F && (is_sandy(recipe) || min_max(*guide(project)).span() > 0.0F)
          ? recipe.real("erosion.strength")
          : 0.0F;
  Terrain terrain;
  Raster heights;
  if (strength > 0.0F) {
    terrain = eroded(project, size, progress.part(0.05F, 0.85F));
    heights = backend_.upload(std::exchange(terrain.heights, {}));
  }
  if (strength < 1.0F) {
    progress.report(0.85F, "Adding detail");
    // Cutting down comes first and building up late, so that a low strength only wears the land.
    heights = heights ? backend_.approach(blended(project, size), heights, strength, strength * strength * strength)
                      : blended(project, size);
    fade_mask(terrain.wear, strength);
    fade_mask(terrain.sediment, strength);
    fade_mask(terrain.flow, smoothstep(0.0F, 0.6F, strength));
  }
  progress.report(0.95F, "Finishing");
  if (!base->protection.empty()) {
    const Raster kept = in_metres(backend_, enlarged_base(backend_, recipe, *base, size), recipe);
    heights = backend_.add_difference(
        heights, resized(backend_, backend_.upload(base->protection), size, Interpolation::kBilinear), kept, heights,
        1.0F);
    const Heightfield protection =
        resize(base->protection, terrain.flow.empty() ? Size{2, 2} : terrain.flow.size(), Interpolation::kBilinear);
    for (int i = 0; i < terrain.flow.count(); ++i)
      terrain.flow[i] = to_byte(from_byte(terrain.flow[i]) * (1.0F - protection[i]));
  }
  heights = filtered(backend_, std::move(heights), recipe, "finish");
  const Stretch fit = fit_to_bounds(backend_, heights, recipe, *base);
  terrain.heights = backend_.download(backend_.stretch(std::move(heights), fit));
  if (strength < kLeastStrengthForRivers && !terrain.waters.empty()) {
    // Their valleys deepen by degrees, so that the land does not jump when they fill.
    Waters waters = std::exchange(terrain.waters, {});
    Heightfield carved = terrain.heights;
    refit_waters(waters, fit, recipe);
    cut_waters(carved, waters, recipe, 1.0F);
    update_lanes(
        terrain.heights,
        [share = strength / kLeastStrengthForRivers](F4 worn, F4 cut) { return mix(worn, cut, share); }, carved);
  }
  if (!terrain.waters.empty()) {
    terrain.water = {};
    refit_waters(terrain.waters, fit, recipe);
    // A preview has no rung fine enough to have been cut down to a drawn river.
    const bool has_moved =
        recipe.text("finish.filter") != "none" || (size.longer() < 320 && !read_lines(recipe).empty());
    // Near full strength the land has hardly moved, and must not jump.
    cut_waters(terrain.heights, terrain.waters, recipe, has_moved ? 1.0F : saturate(5.0F * (1.0F - strength)));
  } else if (const std::vector<Line> lines = read_lines(recipe); !lines.empty()) {
    cut_river_beds(terrain.heights, terrain.flow, lines, recipe);
    update_lanes(terrain.heights, Stretch{.limits = recipe.bounds()});
  }
  update_lanes(terrain.water,
               [&, sea = recipe.sea_level()](F4 level) { return level > sea ? max(fit(level), splat(sea)) : level; });
  terrain.types = base->types;
  terrain.note = base->note;
  terrain.id = Digest().add(stage_key(project, Section::kFinish, size)).add(backend_.name()).value();
  return terrain;
}

Heightfield Pipeline::base_heights(const Project& project, Size size) {
  const auto base = prepared(project);
  if (base->heights.empty()) return backend_.download(blended(project, size));
  return backend_.download(in_metres(backend_, enlarged_base(backend_, project.recipe, *base, size), project.recipe));
}

Heightfield Pipeline::detail_heights(const Project& project, Size size) {
  Heightfield detail = backend_.download(blended(project, size));
  if (!prepared(project)->heights.empty())
    update_lanes(
        detail, [](F4 both, F4 base) { return both - base; }, base_heights(project, size));
  return detail;
}

Picture Pipeline::normals(const Project& project, const Terrain& terrain) {
  const auto cell = static_cast<float>(Window::centred(terrain.heights.size(), project.recipe.extent()).spacing);
  return backend_.normals(backend_.upload(terrain.heights), cell / project.recipe.real("finish.normal_strength"));
}

}  // namespace upland
