// The jobs that workers do with the module that holds the file formats.
#include "app/job_runner.hpp"
#include "base/adopt.hpp"
#include "core/hash.hpp"
#include "io/model_export.hpp"
#include "io/source_file.hpp"
#include "io/tile_work.hpp"
#include "io/transcoder.hpp"
#include "land/drift.hpp"

namespace upland {
namespace {

class FileRunner {
 public:
  static SavedProject run(OpenJob& job, const JobLine&) {
    return apply_opened(job.project, open_file(std::move(job.file)), job.role);
  }

  static SavedProject run(const PlaceJob& job, const JobLine& line) {
    const Recipe& recipe = job.project.recipe;
    World world(job.project, [&] { return job.model; });
    Window window = Window::centred({1025, 1025}, recipe.extent());
    window.left = floor_to_int64(job.x / window.spacing);
    window.top = floor_to_int64(job.y / window.spacing);
    Terrain place = sample_terrain(world, window, line.progress);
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
      if (recipe.get(key) == parameter(key).fallback) continue;
      project.recipe.set(
          key,
          std::clamp((mix(before.low, before.high, recipe.real(key)) - after.low) * after.inverse_span(), 0.0F, 1.5F));
    }
    // It keeps the climate that the world has drifted to there.
    const Drift drift = drift_on(read_country(recipe), window.part(512, 512, {1, 1}));
    const auto set = [&](const char* key, double value) {
      project.recipe.set(key, std::clamp(value, parameter(key).min, parameter(key).max));
    };
    set("climate.temperature", recipe.number("climate.temperature") + std::round(2.0 * drift.warmer[0]) / 2.0);
    set("climate.rain", std::round(recipe.number("climate.rain") * std::exp2(drift.wetter[0])));
    project.name = "Place at " + to_text(job.x / 1000.0, 0) + ", " + to_text(job.y / 1000.0, 0) + " km";
    return saved;
  }

  Chore* pending(const ExportJob& job, const JobLine&) {
    return (export_ ? *export_ : export_.emplace(job.project, job.shown, job.request)).pending();
  }
  std::string run(const ExportJob&, const JobLine& line) {
    const Exported exported = export_->run(line.progress);
    exported.write(line.write, line.progress);
    return exported.remark;
  }

  static Picture run(const SaveJob& job, const JobLine& line) {
    write_project(job.saved.project, job.saved.result, line.write, Audience::kUpland);
    return job.pictured ? draw_thumbnail(job.saved.project, job.pictured, 96) : Picture{};
  }

  Chore* pending(const TileZipJob& job, const JobLine& line) {
    if (!tiles_) {
      zip_.emplace(line.write);
      tiles_.emplace(job.block, job.saved.project, job.saved.result);
    }
    if (Chore* model = tiles_->pending()) return model;
    if (!writing_) {
      writing_.emplace(*tiles_, TileWork::Plan{.end = job.block.count(), .is_in_order = true},
                       [this](const std::string& name, ByteView content) { zip_->add(name, content); });
    }
    return writing_->is_done() ? nullptr : &*writing_;
  }
  bool run(const TileZipJob& job, const JobLine&) {
    zip_->add("tiles.json", tiles_->manifest());
    zip_->add("README.txt", to_bytes(tiles_->instructions()));
    if (const std::string folder = job.block.loose_folder(); !folder.empty())
      zip_->add(folder + "/README.txt", to_bytes(tiles_->loose_instructions()));
    zip_->finish();
    return true;
  }

  static std::string run(const WriteLinkJob& job, const JobLine&) { return write_link(job.project); }
  static SavedProject run(const ReadLinkJob& job, const JobLine&) { return {read_link(job.text), nullptr}; }

  void end_job() {
    export_.reset();
    writing_.reset();
    tiles_.reset();
    zip_.reset();
  }

 private:
  std::optional<ModelExport> export_;
  std::optional<TileExporter> tiles_;
  std::optional<TileWork> writing_;
  std::optional<ZipWriter> zip_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(file_worker) {
  JobRunner<FileJob, FileRunner>::bind();
  transcoder() = [](ByteView file) {
    const Js outcome = Js::module_property("transcode")(Js(emscripten::typed_memory_view(file.size(), file.data())));
    if (outcome["error"].isString()) throw Error(outcome["error"].as<std::string>());
    return bytes_from_js(outcome["value"]);
  };
}

}  // namespace upland
