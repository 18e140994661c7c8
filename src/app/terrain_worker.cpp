// The jobs that workers do with the page's own module: terrain, pictures of it, and the world's tiles.
#include "app/gpu_context.hpp"
#include "app/job_runner.hpp"
#include "core/digest.hpp"
#include "kernels/backend.hpp"
#include "maps/maps.hpp"
#include "world/model_builder.hpp"
#include "world/world.hpp"

namespace upland {
namespace {

class TerrainRunner {
 public:
  TaskSet* pending(const ModelJob& job, const JobLine&) {
    if (job.built) return nullptr;
    verdict_ = std::max(verdict_, job.verdict);
    return builder_for(job.backend).pipeline.pending(job.project, job.size);
  }

  static bool keeps_helpers(const ModelJob& job) { return keeps_blocks(job.project); }

  ModelJob::Result run(const ModelJob& job, const JobLine& line) {
    SharedTerrain terrain;
    with_builder(job.backend, [&](ModelBuilder& builder) {
      terrain = job.built ? builder.build_on(job.project, land_under(job.built), job.built->coarse)
                          : builder.run(job.project, job.size, line.progress);
    });
    return {terrain, chosen_ == &cpu_ ? "cpu" : "gpu", fallback_, verdict_};
  }

  void end_job() {
    chosen_ = nullptr;
    fallback_.clear();
  }

  Picture run(const PictureJob& job, const JobLine&) {
    const Project& project = job.project;
    if (job.layer == "world") {
      const Window window = Window::centred({job.side, job.side}, job.square.z, job.square);
      return draw_relief({project, *job.terrain, world_for(project, job.terrain), window, {}});
    }
    if (job.layer == "footing" || job.layer == "mask") {
      const auto& [window, in_world, degrees, start] = job.footing;
      const std::unique_ptr<Landscape> model = place_model(project, job.terrain);
      Landscape& land = in_world ? world_for(project, job.terrain) : *model;
      if (job.layer == "footing") return draw_footing(find_footing(land, window, degrees, start), start.has_value());
      // Some masks read the scene's own samples.
      const bool is_own = !in_world && window.size == job.terrain->heights.size();
      const Terrain sampled = is_own ? Terrain{} : sample_terrain(land, window);
      return map_samples(
          [](std::uint8_t level) {
            return Rgba{255, 40, 200, static_cast<std::uint8_t>(level * 4 / 5)};
          },
          draw_named_mask({project, is_own ? *job.terrain : sampled, land, window, {}}, job.mask));
    }
    Pipeline& pipeline = cpu_.pipeline;
    const Size size = project.recipe.size().at_most(job.side);
    if (job.layer == "base")
      return tinted(in_greys(pipeline.base_heights(project, size), project.recipe.limits()),
                    pipeline.protection(project));
    if (job.layer == "detail") {
      const Heightfield detail = pipeline.detail_heights(project, size);
      return in_greys(detail, min_max(detail));
    }
    const SharedTerrain terrain = job.terrain ? job.terrain : miniature(project);
    PlacedModel model(project.recipe, terrain);
    const std::unique_ptr<Landscape> placed = place_model(project, terrain);
    const Scene scene{project, *terrain, *placed, Window::centred(size, project.recipe.extent()), {}};
    if (job.layer == "result") return tinted(draw_relief(scene), pipeline.protection(project));
    if (job.layer == "heights") return in_greys(model.heights(scene.window), project.recipe.limits());
    if (job.layer == "types") return draw_types(scene);
    if (job.layer == "biomes") return draw_biomes(scene);
    if (job.layer != "normals") return in_greys(to_unit_field(draw_mask(scene, job.layer)), {0.0F, 1.0F});
    Picture normals;
    with_builder(job.backend, [&](ModelBuilder& builder) {
      normals = builder.pipeline.normals(project, {.heights = model.heights(scene.window)});
    });
    return normals;
  }

  std::vector<Tile> run(const TilesJob& job, const JobLine&) {
    World& world = world_for(job.project, job.model);
    return mapped(job.keys, [&](TileKey tile) { return make_tile(world, job.project, tile); });
  }

  static std::vector<Station> run(const WayDownJob& job, const JobLine&) {
    World world(job.project, [&] { return job.model; });
    return way_down(world, job.from, job.project.recipe.extent(), job.project.recipe.sea_level());
  }

 private:
  SharedTerrain miniature(const Project& project) {
    Terrain terrain = cpu_.pipeline.run(project, project.recipe.size().at_most(257));
    // At this size every brook would be a whole sample wide.
    for (std::uint8_t& flow : terrain.flow) flow = static_cast<std::uint8_t>(std::max(flow - 50, 0));
    return cpu_.build_on(project, std::make_shared<const Terrain>(std::move(terrain)));
  }

  World& world_for(const Project& project, const SharedTerrain& model) {
    const std::uint64_t key = digest_of(unworked_world_digest(project), land_under(model)->id);
    if (std::exchange(world_key_, key) != key) world_ = std::make_unique<World>(project, [model] { return model; });
    const std::uint64_t works = model->works ? model->works->id : 0;
    if (std::exchange(works_key_, works) != works) world_->set_works(project, [model] { return model; });
    world_->set_strokes(project);
    return *world_;
  }

  /// Shows where the land is protected.
  static Picture tinted(const Picture& picture, const Heightfield& protection) {
    if (protection.empty()) return picture;
    return map_samples(
        [](Rgba colour, float share) {
          return Rgba{to_byte(mix(from_byte(colour.r), 1.0F, 0.35F * share)),
                      to_byte(mix(from_byte(colour.g), 0.5F, 0.35F * share)), colour.b};
        },
        picture, resize(protection, picture.size(), Interpolation::kBilinear));
  }

  void check(GpuBackend& gpu) {
    const std::string pass(first_wrong_pass(gpu));
    verdict_ = pass.empty() ? GpuVerdict::kSound : GpuVerdict::kWrong;
    if (!pass.empty()) throw GpuUnavailable("its " + pass + " gave a wrong answer in a test");
  }

  void give_up_gpu(const std::string& backend, const Error& fault) {
    if (backend == "gpu" || gpu_ || verdict_ == GpuVerdict::kWrong) fallback_ = fault.what();
    gpu_.reset();
    drop_worker_gpu();
    chosen_ = &cpu_;
  }

  /// The GPU's if that is wanted and works, or else the CPU's. It is chosen once for each job.
  ModelBuilder& builder_for(const std::string& backend) {
    if (chosen_ != nullptr) return *chosen_;
    if (backend != "gpu" && (backend != "auto" || verdict_ == GpuVerdict::kWrong)) return *(chosen_ = &cpu_);
    try {
      GpuBackend& gpu = worker_gpu(backend == "auto");
      if (backend == "auto" && verdict_ == GpuVerdict::kUntested) check(gpu);
      chosen_ = gpu_ ? &*gpu_ : &gpu_.emplace(gpu);
    } catch (const Error& fault) {
      give_up_gpu(backend, fault);
    }
    return *chosen_;
  }

  void with_builder(const std::string& backend, const std::function<void(ModelBuilder&)>& work) {
    try {
      return work(builder_for(backend));
    } catch (const Error& fault) {
      if (chosen_ == &cpu_) throw;
      give_up_gpu(backend, fault);
    }
    work(cpu_);
  }

  ModelBuilder cpu_;
  std::optional<ModelBuilder> gpu_;
  GpuVerdict verdict_ = GpuVerdict::kUntested;
  std::unique_ptr<World> world_;
  std::uint64_t world_key_ = 0, works_key_ = 0;
  ModelBuilder* chosen_ = nullptr;
  std::string fallback_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(terrain_worker) { JobRunner<TerrainJob, TerrainRunner>::bind(); }

}  // namespace upland
