#include "model/pipeline.hpp"

#include "base/detail.hpp"
#include "base/large_noise.hpp"
#include "base/lines.hpp"
#include "core/crew.hpp"
#include "core/hash.hpp"
#include "kernels/seams.hpp"
#include "model/blend.hpp"
#include "model/carving.hpp"
#include "model/model_guide.hpp"
#include "model/model_rivers.hpp"

namespace upland {
namespace {

/// Land that is only worn has no valleys for rivers to run in.
constexpr float kLeastStrengthForRivers = 0.4F;
/// The fit changes a little with the size. Edits are placed by the one at this size, so that their landforms do not.
constexpr int kReferenceSide = 1025;

std::uint64_t stage_key(const Project& project, Section section, Size size) {
  return Digest().add(project.digest(section)).add(size.width).add(size.height).value();
}

bool is_sandy(const Recipe& recipe) { return style_named(recipe.text("erosion.style")).sand > 0.0F; }

/// Whether the heights are not all to be moved for a little new detail at their extremes. A survey's are real, and
/// level beds must lie where the world and its finer rungs expect them.
bool has_fixed_levels(const Recipe& recipe, const Base& base) {
  return (keeps_survey(recipe, base) || Tableland(read_country(recipe)).is_present());
}

/// `extremes` gives the lowest and highest ground, if they are needed.
Stretch fit_to_bounds(const std::function<Range()>& extremes, const Recipe& recipe, const Base& base) {
  const Range bounds = recipe.bounds();
  const std::string& fit = recipe.text("finish.bounds");
  if (fit == "clamp" || (fit == "auto" && base.is_absolute)) return {.limits = bounds};
  const Range found = extremes();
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

/// On a small map, noise would mottle the faces that the ladder leaves plain.
double finest_detail(const Recipe& recipe) { return std::min(80.0, recipe.extent() / 16.0); }

/// Whether the ladder's land goes to the fit as it is.
bool is_only_carved(const Recipe& recipe) {
  return recipe.real("erosion.strength") == 1.0F && recipe.text("finish.filter") == "none";
}

Project fully_carved(Project project) {
  project.recipe.apply({{"erosion.strength", 1.0}, {"finish.filter", "none"}});
  return project;
}

/// Gives the fitted heights their channels.
void finish_waters(Terrain& terrain, const Stretch& fit, const Recipe& recipe, float strength) {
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
    // Near full strength the land has hardly moved, and must not jump.
    cut_waters(terrain.heights, terrain.waters, recipe,
               recipe.text("finish.filter") != "none" ? 1.0F : saturate(5.0F * (1.0F - strength)));
  }
  update_lanes(terrain.water,
               [&, sea = recipe.sea_level()](F4 level) { return level > sea ? max(fit(level), splat(sea)) : level; });
}

void fade_mask(ByteGrid& mask, float share) {
  for (std::uint8_t& level : mask) level = to_byte(from_byte(level) * share);
}

std::uint64_t erosion_key(const Project& project, Size size) {
  const std::string fit = is_reshaped(project) ? project.recipe.text("finish.bounds") : "";
  return Digest().add(stage_key(fully_carved(project), Section::kRivers, size)).add(fit).value();
}

/// Each must climb the coarse rungs for itself, and holds its own copy of the sources.
int carvers_for(const Project& project, Size size, bool is_edit = false) {
  constexpr int kSamplesEach = 2000000;
  // They are sent again for each edit, which must be soon over.
  const double most_bytes = is_edit ? 4e7 : 1e9;
  constexpr double kMost = 15.0;
  double bytes = 1.0;
  for (const auto* sources : {&project.sources, &project.stamps}) {
    for (const auto& source : *sources) bytes += source ? 16.0 * source->values.count() : 0.0;
  }
  return static_cast<int>(std::min({1.0 * size.count() / kSamplesEach, most_bytes / bytes, kMost}));
}

}  // namespace

bool keeps_blocks(const Recipe& recipe) {
  return recipe.real("erosion.strength") > 0.0F && recipe.size().longer() > kCoarseSide && !recipe.size().is_large();
}

bool is_carved_in_place(const Project& project) {
  const auto protects = [](const auto& stroke) { return stroke->brush == Brush::kProtect; };
  return is_only_carved(project.recipe) && std::none_of(project.strokes.begin(), project.strokes.end(), protects);
}

std::shared_ptr<const Base> Pipeline::prepared(const Project& given) {
  const Project project = unedited(given);
  return bases_.get(project.digest(Section::kBase), [&] {
    ++stages_run_;
    return prepare_base(project);
  });
}

std::shared_ptr<const Marks> Pipeline::marks(const Project& project) {
  return marks_.get(project.digest(Section::kBase), [&] { return paint_marks(*prepared(project), project); });
}

Raster Pipeline::blended(const Project& project, Size size) {
  const auto make = [&] {
    ++stages_run_;
    return blend(backend_, project.recipe, *prepared(project), size);
  };
  if (!size.is_large()) return *blends_.get(stage_key(unedited(project), Section::kDetail, size), make);
  blends_.clear();
  return make();
}

std::shared_ptr<const Heightfield> Pipeline::guide(const Project& project) {
  // Always on the CPU: erosion would magnify the last bit's difference between back ends into another river.
  const bool is_levelled = project.recipe.number("erosion.level_ground") > 0.0;  // Which changes a survey's guide.
  return guides_.get(Digest().add(unedited(project).digest(Section::kDetail)).add(is_levelled ? 1 : 0).value(), [&] {
    ++stages_run_;
    const auto base = prepared(project);
    const Recipe& recipe = project.recipe;
    Heightfield heights = cpu_backend().download(
        blend(cpu_backend(), recipe, *base, ModelGuide::size_for(recipe, *base), finest_detail(recipe)));
    if (recipe.is_on("terrain.wrap")) close_seams(heights);
    return heights;
  });
}

std::shared_ptr<NaturalLand> Pipeline::natural(const Project& project) {
  const Project plain = fully_carved(unedited(project));
  if (const std::uint64_t key = plain.digest(Section::kRivers); !natural_ || natural_key_ != key) {
    natural_.reset();
    natural_ = std::make_shared<NaturalLand>(plain, prepared(plain), guide(plain));
    natural_key_ = key;
  }
  return natural_;
}

Stretch Pipeline::natural_fit(const Project& project, Size size) {
  const Project plain = unedited(project);
  const auto extremes = [&] {
    return *extremes_.get(stage_key(plain, Section::kFinish, size), [&] {
      if (is_only_carved(plain.recipe)) return natural(plain)->extremes(size);
      Terrain unused;
      return backend_.min_max(unfitted(plain, size, unused, {}));
    });
  };
  Stretch fit = fit_to_bounds(extremes, plain.recipe, *prepared(plain));
  fit.limits = plain.recipe.limits();
  return fit;
}

std::unique_ptr<Carver> Pipeline::make_carver(const Project& project) {
  if (!is_reshaped(project)) return std::make_unique<Carver>(natural(project), std::nullopt);
  const Recipe& recipe = project.recipe;
  const auto painted = marks(project);
  const Stretch fit = natural_fit(fully_carved(project), recipe.size().with_longer(kReferenceSide));
  const DetailChange detail(recipe, *prepared(project), painted->types, recipe.size().with_longer(257),
                            finest_detail(recipe));
  return std::make_unique<Carver>(natural(project),
                                  ModelEdits{project, fit, painted->types, painted->protection, detail});
}

Hand Pipeline::hire_carver(ArchiveReader& brief) {
  static Pipeline own;  // It keeps the natural land for the next edit.
  return Carving::hand(own.make_carver(brief.next<Project>()));
}

std::shared_ptr<Carving> Pipeline::carving_for(const Project& project, Size size) {
  const std::uint64_t wanted = erosion_key(project, size);
  if (std::exchange(carving_key_, wanted) == wanted && carving_ && crew().can_finish(*carving_)) return carving_;
  carving_.reset();
  Carving::Order order{
      .size = size,
      .has_masks = need_ != Need::kHeights || !project.layers.empty(),
      .helpers = carvers_for(project, size),
      .brief = [project](const Post& post) { post(Hire(hire_carver), project); },
      .make_carver = [this, project] { return strength_for(project) > 0.0F ? make_carver(project) : nullptr; }};
  // A preview has no fine blocks, and must not displace those of the full size.
  if (need_ == Need::kMany && size.longer() > kCoarseSide) {
    const std::uint64_t key =
        Digest().add(erosion_key(unedited(project), size)).add(project.recipe.text("finish.bounds")).value();
    order.is_edit = std::exchange(before_key_, key) == key && before_ && !before_->entries.empty();
    if (order.is_edit)
      order.helpers = carvers_for(project, size, true);
    else
      before_ = size.is_large() ? nullptr : std::make_shared<CarvedBefore>();
    order.before = before_;
  }
  return carving_ = std::make_shared<Carving>(std::move(order), project.recipe.extent());
}

Chore* Pipeline::pending(const Project& project, Size size) {
  project.check();
  const Recipe& recipe = project.recipe;
  if (recipe.real("erosion.strength") > 0.0F && !erosions_.holds(erosion_key(project, size))) {
    if (Chore* carving = carving_for(project, size).get(); !carving->is_done()) return carving;
  }
  return pending_noise(recipe, size);
}

Terrain Pipeline::carved(const Project& project, Size size, const Progress& progress) {
  const std::shared_ptr<Carving> carving = carving_for(project, size);
  carving_.reset();
  crew().finish(*carving, progress);
  blocks_made_ += carving->blocks_made();
  return carving->result();
}

Terrain Pipeline::eroded(const Project& project, Size size, const Progress& progress) {
  const auto make = [&] {
    ++stages_run_;
    return carved(project, size, progress);
  };
  if (!size.is_large() && need_ == Need::kMany) return *erosions_.get(erosion_key(project, size), make);
  erosions_.clear();
  return make();
}

Raster Pipeline::reshaped(const Project& project, Raster plain, bool has_detail, Range& wanted) {
  if (!is_reshaped(project)) return plain;
  const Recipe& recipe = project.recipe;
  const Window window = Window::centred(plain->size, recipe.extent());
  const Stretch fit = natural_fit(project, window.size).unlimited();
  const Heightfield before = map_lanes(fit, backend_.download(std::move(plain)));
  Shaping shaping(project, [&](const Window& asked) { return reproject(before, window, asked); });
  shaping.shows_all = true;
  Heightfield after = before;
  shaping.apply(after, window);
  wanted = wanted.with(shaping.wanted());
  if (has_detail)
    DetailChange(recipe, *prepared(project), marks(project)->types, window.size, 0.0)(before, after, window);
  update_lanes(after, fit.inverse());
  return backend_.upload(std::move(after));
}

float Pipeline::strength_for(const Project& project) {
  const float strength = project.recipe.real("erosion.strength");
  // A perfectly level surface has no downhill for water to take, but the wind still blows over it.
  return strength > 0.0F && (is_sandy(project.recipe) || is_reshaped(project) || min_max(*guide(project)).span() > 0.0F)
             ? strength
             : 0.0F;
}

Raster Pipeline::unfitted(const Project& project, Size size, Terrain& terrain, const Progress& progress) {
  const Recipe& recipe = project.recipe;
  const float strength = strength_for(project);
  Raster heights;
  if (strength > 0.0F) {
    terrain = eroded(project, size, progress.part(0.05F, 0.85F));
    heights = backend_.upload(std::exchange(terrain.heights, {}));
    last_carved_ = {land_digest(project), std::exchange(terrain.coarse, {})};
  }
  if (strength < 1.0F) {
    progress.report(0.85F, "Adding detail");
    Raster plain = reshaped(project, blended(project, size), true, terrain.wanted);
    // Cutting down comes first and building up late, so that a low strength only wears the land.
    heights = heights ? backend_.approach(plain, heights, strength, strength * strength * strength) : std::move(plain);
    fade_mask(terrain.wear, strength);
    fade_mask(terrain.sediment, strength);
    fade_mask(terrain.flow, smoothstep(0.0F, 0.6F, strength));
  }

  progress.report(0.95F, "Finishing");
  if (const auto painted = marks(project); !painted->protection.empty()) {
    const auto base = prepared(project);
    const Raster kept =
        reshaped(project, base->heights.empty() ? blended(project, size) : plain_base(backend_, recipe, *base, size),
                 false, terrain.wanted);
    heights = backend_.add_difference(
        heights, resized(backend_, backend_.upload(painted->protection), size, Interpolation::kBilinear), kept, heights,
        1.0F);
    const Heightfield protection =
        resize(painted->protection, terrain.flow.empty() ? Size{2, 2} : terrain.flow.size(), Interpolation::kBilinear);
    for (int i = 0; i < terrain.flow.count(); ++i)
      terrain.flow[i] = to_byte(from_byte(terrain.flow[i]) * (1.0F - protection[i]));
  }
  return filtered(backend_, std::move(heights), recipe, "finish");
}

Terrain Pipeline::run(const Project& project, Size size, const Progress& progress) {
  const Recipe& recipe = project.recipe;
  // Begun first, so that the helpers prepare the base while this thread does.
  while (Chore* chore = pending(project, size)) crew().finish(*chore, progress.part(0.0F, 0.85F));
  const auto base = prepared(project);
  Terrain terrain;
  Raster heights = unfitted(project, size, terrain, progress);
  // An edit must not change how the rest of the land is stretched.
  const auto extremes = [&] { return is_reshaped(project) ? terrain.unedited : backend_.min_max(heights); };
  Stretch fit = is_reshaped(project) && !is_only_carved(recipe) ? natural_fit(project, size)
                                                                : fit_to_bounds(extremes, recipe, *base);
  fit.limits = recipe.limits();
  terrain.heights = backend_.download(backend_.stretch(std::move(heights), fit));
  finish_waters(terrain, fit, recipe, strength_for(project));
  if (recipe.is_on("terrain.wrap")) {
    close_seams(terrain.heights);
    update_lanes(terrain.heights, Stretch{.limits = recipe.limits()});
  }
  carving_.reset();
  terrain.types = marks(project)->types;
  terrain.note = base->note;
  terrain.id = Digest().add(land_digest(project)).add(size.width).add(size.height).add(backend_.name()).value();
  return terrain;
}

Heightfield Pipeline::coarse_heights(const Project& project) {
  const Size size = project.recipe.size().with_longer(kCoarseSide);
  return *coarse_.get(land_digest(project), [&] {
    Terrain unused;
    if (!is_only_carved(project.recipe) || strength_for(project) == 0.0F) {
      const Stretch fit = natural_fit(project, size);
      return map_lanes(fit, backend_.download(unfitted(project, size, unused, {})));
    }
    const Stretch fit = natural_fit(project, project.recipe.size().with_longer(kReferenceSide));
    if (last_carved_.first != land_digest(project)) unfitted(project, size, unused, {});
    return map_lanes(fit, last_carved_.second);
  });
}

Heightfield Pipeline::base_heights(const Project& project, Size size) {
  const auto base = prepared(project);
  Range unused;
  return backend_.download(reshaped(
      project, base->heights.empty() ? blended(project, size) : plain_base(backend_, project.recipe, *base, size),
      false, unused));
}

Heightfield Pipeline::detail_heights(const Project& project, Size size) {
  Heightfield detail = backend_.download(blended(project, size));
  if (!prepared(project)->heights.empty())
    update_lanes(
        detail, [](F4 both, F4 base) { return both - base; }, base_heights(unedited(project), size));
  return detail;
}

Picture Pipeline::normals(const Project& project, const Terrain& terrain) {
  const auto cell = static_cast<float>(Window::centred(terrain.heights.size(), project.recipe.extent()).spacing);
  return backend_.normals(backend_.upload(terrain.heights), cell / project.recipe.real("finish.normal_strength"));
}

}  // namespace upland
