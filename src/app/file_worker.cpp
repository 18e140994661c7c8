// The jobs that workers do with the module that holds the file formats.
#include <emscripten/bind.h>

#include "app/job_runner.hpp"
#include "base/adopt.hpp"
#include "core/hash.hpp"
#include "io/source_file.hpp"
#include "io/transcoder.hpp"
#include "land/drift.hpp"

namespace upland {
namespace {

class FileRunner {
 public:
  static SavedProject run(OpenJob& job, const Progress&) {
    return apply_opened(job.project, open_file(std::move(job.file)), job.role);
  }

  static SavedProject run(const PlaceJob& job, const Progress& progress) {
    const Recipe& recipe = job.project.recipe;
    World world(job.project, [&] { return job.model; });
    Window window = Window::centred({1025, 1025}, recipe.extent());
    window.left = floor_to_int64(job.x / window.spacing);
    window.top = floor_to_int64(job.y / window.spacing);
    Terrain place = sample_terrain(world, window, progress);
    SavedProject saved{job.project, nullptr};
    Project& project = saved.project;
    project.sources.assign(kRoleNames.size(), nullptr);
    project.strokes = project.world_strokes = project.sculpting = {};
    project.layers.clear();
    project.stamps.clear();
    const Range range = min_max(place.heights);
    adopt_source(
        project, Role::kBase,
        read_source("Place.png", write_heights(format_named("png16"), place.heights,
                                               {range.low, std::max(range.high, range.low + 1.0F)}, recipe.extent())));
    // The land is already carved, and its snow and trees stay at the heights that they had.
    Settings settings = {{"base.treatment", "elevation"},
                         {"base.lines", Table{}},
                         {"base.invert", 0.0},
                         {"base.scale_x", 1.0},
                         {"base.scale_y", 1.0},
                         {"base.scale_z", 1.0},
                         {"erosion.level_ground", 0.0},
                         {"sea.level", recipe.number("sea.level")}};
    project.recipe.apply(settings);
    const Range before = recipe.dry_range();
    const Range after = project.recipe.dry_range();
    for (const char* key : {"view.snow_line", "view.tree_line"}) {
      if (recipe.generator() > 1 && recipe.get(key) == parameter(key).fallback) continue;
      project.recipe.set(
          key,
          std::clamp((mix(before.low, before.high, recipe.real(key)) - after.low) * after.inverse_span(), 0.0F, 1.5F));
    }
    if (recipe.generator() > 1) {
      // It keeps the climate that the world has drifted to there.
      const Drift drift = drift_on(read_country(recipe), window.part(512, 512, {1, 1}));
      const auto set = [&](const char* key, double value) {
        project.recipe.set(key, std::clamp(value, parameter(key).min, parameter(key).max));
      };
      set("climate.temperature", recipe.number("climate.temperature") + std::round(2.0 * drift.warmer[0]) / 2.0);
      set("climate.rain", std::round(recipe.number("climate.rain") * std::exp2(drift.wetter[0])));
    }
    project.name = "Place at " + to_text(job.x / 1000.0, 0) + ", " + to_text(job.y / 1000.0, 0) + " km";
    return saved;
  }

  static ExportJob::Result run(const ExportJob& job, const Progress& progress) {
    Exported exported = export_model(job.project, job.shown, job.request, progress);
    return {{std::move(exported.content)}, exported.remark};
  }

  static SaveJob::Result run(const SaveJob& job, const Progress&) {
    return {{write_project(job.saved.project, job.saved.result)},
            job.pictured ? draw_thumbnail(job.saved.project, job.pictured, 96) : Picture{}};
  }

  BlockTileJob::Result run(const BlockTileJob& job, const Progress&) {
    if (!tiles_) tiles_.emplace(job.block, job.saved.project, job.saved.result);  // Each export has workers of its own.
    BlockTileJob::Result result;
    const std::vector<std::string> names = job.block.file_names(job.index);
    for (Bytes& file : tiles_->tile(job.index)) result.files.emplace_back(names[result.files.size()], std::move(file));
    if (job.index != 0) return result;
    result.files.insert(result.files.end(),
                        {{"tiles.json", tiles_->manifest()}, {"README.txt", to_bytes(tiles_->instructions())}});
    if (const std::string folder = job.block.loose_folder(); !folder.empty())
      result.files.emplace_back(folder + "/README.txt", to_bytes(tiles_->loose_instructions()));
    return result;
  }

  Parcel run(const ZipJob& job, const Progress&) {
    if (job.is_first) zip_.emplace();
    if (!zip_) throw Error("The export was interrupted. Start it again.");
    for (const auto& [name, content] : job.entries.files) zip_->add(name, content);
    return {job.is_last ? zip_->finish() : zip_->take()};
  }

  static std::string run(const WriteLinkJob& job, const Progress&) { return write_link(job.project); }
  static SavedProject run(const ReadLinkJob& job, const Progress&) { return {read_link(job.text), nullptr}; }

 private:
  std::optional<TileExporter> tiles_;
  std::optional<ZipWriter> zip_;
};

}  // namespace

void work(const Js& message, const Js& post) {
  static FileRunner runner;
  run_job<FileJob>(runner, message, post);
}

EMSCRIPTEN_BINDINGS(file_worker) {
  emscripten::function("work", &work);
  emscripten::function("memoryBytes", &memory_bytes);
  transcoder() = [](ByteView file) {
    const Js outcome = Js::module_property("transcode")(Js(emscripten::typed_memory_view(file.size(), file.data())));
    if (outcome["error"].isString()) throw Error(outcome["error"].as<std::string>());
    return bytes_from_js(outcome["value"]);
  };
}

}  // namespace upland
