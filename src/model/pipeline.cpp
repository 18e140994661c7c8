#include "model/pipeline.hpp"

#include "core/scheduler.hpp"
#include "intent/blend.hpp"
#include "kernels/filters.hpp"
#include "land/region.hpp"
#include "model/erosion_tasks.hpp"
#include "model/finishing.hpp"
#include "model/frozen_land.hpp"

namespace upland {

namespace {

/// How far rivers and lakes may move the ground of a map of that size, in metres.
float most_cut(const LandInput& input, const Base& base, Size size) {
  constexpr float kSurveyTolerance = 0.09F;  // In its cells.
  // A bed is a sample wide, so on a very coarse map a brook that an edit has turned would take a frozen hill away.
  if (input.natural.frozen) return size.longer() >= kCoarseSide ? INFINITY : 0.0F;
  if (!keeps_survey(input.recipe(), base)) return INFINITY;
  // A survey's own samples hold what beds it has. New ones need room between those.
  const int side = base.heights.size().longer();
  return size.longer() + 1 < 2 * side ? 0.0F : kSurveyTolerance * static_cast<float>(input.recipe().extent() / side);
}

/// On a small map, noise would mottle the faces that the ladder leaves plain.
double finest_detail(const Recipe& recipe) { return std::min(80.0, recipe.extent() / 16.0); }

/// Whether the ladder's land is used as it is.
bool is_only_eroded(const Recipe& recipe) {
  return recipe->erosion.strength == 1.0F && recipe->finish.filter == "none";
}

/// The part of the input that the ladder depends on. It always erodes in full.
LandInput ladder_input(LandInput input) {
  const std::string fit = input.recipe()->finish.bounds;
  input.natural.recipe = input.recipe().up_to(Section::kRivers);
  input.natural.recipe.apply({{"erosion.strength", 1.0}, {"finish.bounds", fit}});
  return input;
}

void fade_mask(ByteGrid& mask, float share) {
  for (std::uint8_t& level : mask) level = to_byte(from_byte(level) * share);
}

/// Each helper must climb the coarse rungs for itself, and holds its own copy of the sources.
int helpers_for(const LandInput& input, Size size, bool is_edit) {
  constexpr int kSamplesEach = 2000000;
  constexpr double kMost = 15.0;
  constexpr double kBytesPerSample = 16.0;
  const double most_bytes = is_edit ? 4e7 : 1e9;  // They are sent again for each edit, which must be soon over.
  std::vector<SharedSource> sources = {input.natural.base, input.natural.types, input.edits.protection};
  for (const ActiveLayer& layer : input.edits.layers) {
    if (!contains(sources, layer.image)) sources.push_back(layer.image);
  }
  double samples = input.natural.frozen ? input.natural.frozen->heights.count() : 1.0;
  for (const SharedSource& source : sources) samples += source ? source->values.count() : 0.0;
  return static_cast<int>(
      std::min({1.0 * size.count() / kSamplesEach, most_bytes / (kBytesPerSample * samples), kMost}));
}

/// The stage's tasks. Those that a fault has cut short are planned again.
template <class Input, class Tasks>
std::shared_ptr<Tasks> tasks_of(Stage<Input, std::shared_ptr<Tasks>>& stage, const Input& input) {
  if (!scheduler().can_finish(**stage(input))) stage.clear();
  return *stage(input);
}

/// Frozen land needs the ladder only for new edits, and for finer forms than it has.
bool needs_ladder(const LandInput& input, Size size) {
  return !input.natural.frozen || !input.edits.empty() || size.longer() > input.natural.frozen->heights.size().longer();
}

}  // namespace

bool keeps_blocks(const Project& project) {
  const Size size = project.recipe.size();
  return (project.frozen || project.recipe->erosion.strength > 0.0F) && size.longer() > kCoarseSide && !size.is_large();
}

bool is_eroded_in_place(const Project& project) {
  const LandInput input = land_input(project);
  return project.frozen ? input.edits.empty() : is_only_eroded(input.recipe()) && !input.edits.protect();
}

Pipeline::Pipeline(Backend& backend, Need need)
    : backend_(backend),
      need_(need),
      stretched_frozen_([](const auto& wanted) { return stretch_frozen(*wanted.input, wanted.size); }),
      base_(prepare_base),
      marks_(
          [this](const MarksInput& input) {
            return paint_marks(*base_(input.base), input.base.recipe, input.strokes, input.protection.get());
          },
          2),
      noise_tasks_([](const auto& wanted) {
        const Recipe& recipe = wanted.input.recipe;
        return std::make_shared<NoiseStrips>(Window::centred(wanted.size, recipe.extent()), noise_options(recipe));
      }),
      blend_([this](const auto& wanted) { return make_blend(wanted); }),
      guide_([this](const auto& wanted) { return make_guide(wanted); }),
      natural_([this](const FinishInput& input) {
        return std::make_shared<NaturalLand>(input, base_(input), guide_of(input));
      }),

      kept_blocks_([](const auto&) { return std::make_shared<KeptBlocks>(); }),
      erosion_tasks_([this](const auto& wanted) { return plan_erosion(wanted); }),
      erosion_([this](const auto& wanted) { return erode(wanted); }),
      eroded_coarse_(
          [this](const LandInput& input) {
            return erode({input, input.recipe().size().with_longer(kCoarseSide)}).coarse;
          },
          2),
      coarse_([this](const LandInput& input) { return make_coarse(input); }, 2),
      unedited_frozen_([this](const auto& wanted) {
        return make_land({wanted.input, {}}, wanted.size, {}).heights;
      }) {}

LandInput Pipeline::input_for(const Project& project) {
  LandInput input = land_input(project);
  if (SharedTerrain& frozen = input.natural.frozen) {
    const Size shape = project.recipe.size().with_longer(frozen->heights.size().longer());
    if (!has_shape_of(frozen->heights.size(), project.recipe.size())) frozen = stretched_frozen_({frozen, shape});
  }
  return input;
}

Raster Pipeline::make_blend(const Sized<DetailInput>& wanted) {
  Heightfield noise;
  if (noise_tasks_.holds(wanted) && (*noise_tasks_(wanted))->is_done())
    noise = std::move((*noise_tasks_(wanted))->field);
  noise_tasks_.clear();
  return blend(backend_, wanted.input.recipe, *base_(wanted.input), wanted.size, 0.0, std::move(noise));
}

Raster Pipeline::blend_of(const DetailInput& input, Size size) {
  return size.is_large() ? blend_.once({input, size}) : *blend_({input, size});
}

Raster Pipeline::base_of(const LandInput& input, Size size) {
  const auto base = base_(input.natural);
  return base->heights.empty() ? blend_of(input.natural, size) : plain_base(backend_, input.recipe(), *base, size);
}

Heightfield Pipeline::make_guide(const GuideInput& wanted) {
  // Always on the CPU: erosion would magnify the last bit's difference between back ends into another river.
  Backend& cpu = cpu_backend();
  const Recipe& recipe = wanted.input.recipe;
  const auto base = base_(wanted.input);
  Heightfield heights = cpu.download(wanted.has_detail ? blend(cpu, recipe, *base, wanted.size, finest_detail(recipe))
                                                       : plain_base(cpu, recipe, *base, wanted.size));
  for (const Lake& lake : base->surveyed.lakes)
    dig_bed(heights, Window::centred(heights.size(), recipe.extent()), lake);
  if (recipe->terrain.wrap) close_seams(heights);
  return heights;
}

std::shared_ptr<const Heightfield> Pipeline::guide_of(const ErosionInput& input) {
  if (input.frozen) return {input.frozen, &input.frozen->heights};
  const auto base = base_(input);
  return guide_({input, BaseConstraints::size_for(input.recipe, *base), !keeps_survey(input.recipe, *base)});
}

float Pipeline::strength_of(const LandInput& input) {
  const float strength = input.recipe()->erosion.strength;
  if (strength == 0.0F || !input.edits.empty() || input.natural.frozen) return strength;
  // A perfectly level surface has no downhill for water to take, but the wind still blows over it.
  const bool is_sandy = style_named(input.recipe()->erosion.style).sand > 0.0F;
  return is_sandy || min_max(*guide_of(input.natural)).span() > 0.0F ? strength : 0.0F;
}

std::unique_ptr<BlockMaker> Pipeline::make_block_maker(const LandInput& input) {
  if (input.edits.empty()) return std::make_unique<BlockMaker>(*natural_(input.natural), std::nullopt);
  const Recipe& recipe = input.recipe();
  const auto marks = marks_of(input);
  Heightfield kept;
  if (input.edits.protect()) {
    Pipeline on_cpu;
    Range unused;
    kept = cpu_backend().download(
        on_cpu.with_edits(input, on_cpu.base_of(input, recipe.size().with_longer(kCoarseSide)), false, unused));
  }
  const DetailChange detail(recipe, *base_(input.natural), marks->types, recipe.size().with_longer(kCoarseSide),
                            finest_detail(recipe));
  return std::make_unique<BlockMaker>(*natural_(input.natural),
                                      ModelEdits{input, marks->types, marks->protection, std::move(kept), detail});
}

TaskHandler Pipeline::make_erosion_handler(ArchiveReader& setup, std::any& kept) {
  // A helper's pipeline keeps the natural land for the next edit.
  using Kept = std::shared_ptr<Pipeline>;
  if (std::any_cast<Kept>(&kept) == nullptr) kept = std::make_shared<Pipeline>();
  return ErosionTasks::handler(std::any_cast<Kept>(kept)->make_block_maker(setup.next<LandInput>()));
}

std::shared_ptr<ErosionTasks> Pipeline::plan_erosion(const Sized<LandInput>& wanted) {
  const LandInput& input = wanted.input;
  const Size size = wanted.size;
  ErosionTasks::Order order{
      .size = size,
      .has_masks = need_ != Need::kHeights || !input.edits.layers.empty(),
      .send_setup = [input](const Sender& send) { send(HandlerFactory(make_erosion_handler), input); },
      .make_block_maker = [this, input] { return strength_of(input) > 0.0F ? make_block_maker(input) : nullptr; }};
  // A preview has no fine blocks, and must not displace those of the full size.
  if (size.is_large())
    kept_blocks_.clear();
  else if (need_ == Need::kMany && size.longer() > kCoarseSide)
    order.before = *kept_blocks_({input.natural, size});
  order.is_edit = order.before && !order.before->entries.empty();
  order.helpers = helpers_for(input, size, order.is_edit);
  return std::make_shared<ErosionTasks>(std::move(order), input.recipe().extent());
}

Terrain Pipeline::erode(const Sized<LandInput>& wanted) {
  const std::shared_ptr<ErosionTasks> tasks = tasks_of(erosion_tasks_, wanted);
  erosion_tasks_.clear();
  scheduler().finish(*tasks);
  blocks_made_ += tasks->blocks_made();
  return tasks->result();
}

TaskSet* Pipeline::pending_land(const LandInput& input, Size size) {
  const Recipe& recipe = input.recipe();
  if (const Sized<LandInput> wanted{ladder_input(input), size};
      recipe->erosion.strength > 0.0F && !erosion_.holds(wanted)) {
    if (TaskSet* tasks = tasks_of(erosion_tasks_, wanted).get(); !tasks->is_done()) return tasks;
  }
  // Fully eroded land takes its detail from a small guide.
  if (!size.is_large() || !is_of_noise(recipe) || recipe->erosion.strength == 1.0F) return nullptr;
  TaskSet* tasks = tasks_of(noise_tasks_, {input.natural, size}).get();
  return tasks->is_done() ? nullptr : tasks;
}

TaskSet* Pipeline::pending(const Project& project, Size size) {
  project.check();
  const LandInput input = input_for(project);
  if (!needs_ladder(input, size)) return nullptr;
  if (input.natural.frozen && !input.edits.empty() && !unedited_frozen_.holds({input.natural, size})) {
    if (TaskSet* tasks = pending_land(input.unedited(), size)) return tasks;
    unedited_frozen_({input.natural, size});
  }
  return pending_land(input, size);
}

Raster Pipeline::with_edits(const LandInput& input, Raster plain, bool has_detail, Range& wanted) {
  if (input.edits.empty()) return plain;
  const Recipe& recipe = input.recipe();
  const Window window = Window::centred(plain->size, recipe.extent());
  const Heightfield before = backend_.download(std::move(plain));
  Shaping shaping(recipe, input.edits, [&](const Window& asked) { return reproject(before, window, asked); });
  shaping.shows_all = true;
  Heightfield after = before;
  shaping.apply(after, window);
  wanted = wanted.with(shaping.wanted());
  if (has_detail)
    DetailChange(recipe, *base_(input.natural), marks_of(input)->types, window.size, 0.0)(before, after, window);

  return backend_.upload(std::move(after));
}

Raster Pipeline::plain_land(const LandInput& input, Size size, Range& wanted) {
  const Recipe& recipe = input.recipe();
  Raster heights = blend_of(input.natural, size);
  if (const std::optional<Fit> fit = fit_for(recipe, *base_(input.natural))) {
    // The filter will blunt the extremes.
    const Range found =
        backend_.min_max(filtered(backend_, heights, recipe, recipe->finish.filter, recipe->finish.filter_radius));
    heights = backend_.stretch(std::move(heights), fit->from(found, recipe.sea_level()));
  }
  return with_edits(input, std::move(heights), true, wanted);
}

Heightfield Pipeline::unwatered_land(const LandInput& input, Size size, Terrain& terrain, const Progress& progress) {
  const Recipe& recipe = input.recipe();
  const float strength = strength_of(input);
  Raster heights;
  if (strength > 0.0F) {
    const Sized<LandInput> wanted{ladder_input(input), size};
    terrain = size.is_large() || need_ != Need::kMany ? erosion_.once(wanted) : Terrain(*erosion_(wanted));
    eroded_coarse_.put(wanted.input, std::exchange(terrain.coarse, {}));

    heights = backend_.upload(std::exchange(terrain.heights, {}));
  }
  if (strength < 1.0F) {
    progress.report(0.85F, "Adding detail");
    Raster plain = plain_land(input, size, terrain.wanted);
    // Cutting down comes first and building up late, so that a low strength only wears the land.
    heights = heights ? backend_.approach(plain, heights, strength, strength * strength * strength) : std::move(plain);
    fade_mask(terrain.wear, strength);
    fade_mask(terrain.sediment, strength);
    fade_mask(terrain.flow, smoothstep(0.0F, 0.6F, strength));
  }
  progress.report(0.95F, "Finishing");
  heights = filtered(backend_, std::move(heights), recipe, recipe->finish.filter, recipe->finish.filter_radius);
  return backend_.download(backend_.stretch(std::move(heights), {.limits = recipe.limits()}));
}

void Pipeline::protect(const LandInput& input, Terrain& terrain) {
  const auto marks = marks_of(input);
  if (marks->protection.empty()) return;
  const Size size = terrain.heights.size();
  Heightfield kept = backend_.download(with_edits(input, base_of(input, size), false, terrain.wanted));
  update_lanes(kept, Stretch{.limits = input.recipe().limits()});
  blend_in(terrain.heights, kept, resize(marks->protection, size, Interpolation::kBilinear));
  if (terrain.flow.empty()) return;
  const Heightfield shares = resize(marks->protection, terrain.flow.size(), Interpolation::kBilinear);
  for (int i = 0; i < terrain.flow.count(); ++i)
    terrain.flow[i] = to_byte(from_byte(terrain.flow[i]) * (1.0F - shares[i]));
}

Terrain Pipeline::make_land(const LandInput& input, Size size, const Progress& progress) {
  const Recipe& recipe = input.recipe();
  const auto base = base_(input.natural);
  Terrain terrain;
  Heightfield heights = unwatered_land(input, size, terrain, progress);
  terrain.heights = std::move(heights);
  if (const float most = most_cut(input, *base, size); most > 0.0F)
    finish_waters(terrain, recipe, strength_of(input), most);
  if (terrain.waters.empty() && !base->lakes.empty()) fill_drawn_lakes(terrain, base->lakes, recipe);
  if (!base->surveyed.polders.empty()) terrain.water = sea_outside(base->surveyed.polders, recipe);
  protect(input, terrain);
  join_edges(terrain, recipe);
  erosion_tasks_.clear();
  terrain.types = marks_of(input)->types;
  terrain.note = base->note;
  return terrain;
}

Terrain Pipeline::make_on_frozen(const LandInput& input, Size size, const Progress& progress) {
  const Terrain& frozen = *input.natural.frozen;
  if (!needs_ladder(input, size)) return frozen_at(frozen, size, input.recipe());
  if (input.edits.empty()) return with_finer_forms(frozen, make_land(input, size, progress).heights, input.recipe());
  const auto unedited = unedited_frozen_({input.natural, size});
  Terrain land = needs_ladder(input.unedited(), size) ? with_finer_forms(frozen, *unedited, input.recipe())
                                                      : frozen_at(frozen, size, input.recipe());
  apply_change(land, *unedited, make_land(input, size, progress), input.recipe());
  return land;
}

Terrain Pipeline::run(const Project& project, Size size, const Progress& progress) {
  // Begun first, so that the helpers prepare the base while this thread does.
  while (TaskSet* tasks = pending(project, size)) scheduler().finish(*tasks, progress.part(0.0F, 0.85F));
  const LandInput input = input_for(project);
  Terrain terrain = input.natural.frozen ? make_on_frozen(input, size, progress) : make_land(input, size, progress);
  terrain.id = digest_of(input, size, std::string(backend_.name()));
  return terrain;
}

Terrain Pipeline::run_at_stored_size(const Project& project) {
  return run(project, input_for(project).natural.frozen->heights.size());
}

Heightfield Pipeline::make_coarse(const LandInput& input) {
  if (is_only_eroded(input.recipe()) && strength_of(input) > 0.0F) return *eroded_coarse_(ladder_input(input));
  Terrain unused;
  return unwatered_land(input, input.recipe().size().with_longer(kCoarseSide), unused, {});
}

Heightfield Pipeline::coarse_heights(const Project& project) {
  const LandInput input = input_for(project);
  if (!project.frozen) return *coarse_(input);
  // Its roads keep their ways, for they are found on the same land.
  const Terrain& frozen = *project.frozen->terrain;
  Heightfield coarse = resize(frozen.coarse.empty() ? input.natural.frozen->heights : frozen.coarse,
                              project.recipe.size().with_longer(kCoarseSide));
  if (!input.edits.empty()) coarse += *coarse_(input) - *coarse_(input.unedited());
  return coarse;
}

Heightfield Pipeline::base_heights(const Project& project, Size size) {
  const LandInput input = input_for(project);
  Range unused;
  return backend_.download(with_edits(input, base_of(input, size), false, unused));
}

Heightfield Pipeline::detail_heights(const Project& project, Size size) {
  const LandInput input = input_for(project);
  Heightfield detail = backend_.download(blend_of(input.natural, size));
  if (!base_(input.natural)->heights.empty()) detail -= backend_.download(base_of(input, size));
  return detail;
}

Picture Pipeline::normals(const Project& project, const Terrain& terrain) {
  const auto cell = static_cast<float>(Window::centred(terrain.heights.size(), project.recipe.extent()).spacing);
  return backend_.normals(backend_.upload(terrain.heights), cell / project.recipe->finish.normal_strength);
}

}  // namespace upland
