// The jobs that workers do with the module that holds the file formats.
#include "app/job_runner.hpp"
#include "editor/example.hpp"
#include "export/level/level_zip.hpp"
#include "export/model_export.hpp"
#include "export/project_zip.hpp"
#include "export/tile_work.hpp"
#include "formats/readers.hpp"

namespace upland {
namespace {

std::vector<std::string> lacks_of(const SharedTerrain& model, const Project& project) {
  if (!model) return {};
  std::vector<std::string> lacks = problems_of(*model);
  if (!room_for(*model, project.recipe).empty()) lacks.emplace_back(kLacksRoom);
  return lacks;
}

Bytes bytes_of(const Js& outcome) {
  if (outcome["error"].isString()) throw Error(outcome["error"].as<std::string>());
  return bytes_from_js(outcome["value"]);
}

class FileRunner {
 public:
  static Opened run(OpenJob& job, const JobLine&) {
    return job.over ? read_for(job.role, std::move(job.file), *job.over) : read_file(std::move(job.file));
  }

  static Project run(const PlaceJob& job, const JobLine& line) {
    return model_place(job.project, job.model, {job.x, job.y}, line.progress);
  }

  TaskSet* pending(const ExportJob& job, const JobLine&) {
    return (export_ ? *export_ : export_.emplace(job.project, job.shown, job.request)).pending();
  }
  ExportNotes run(const ExportJob& job, const JobLine& line) {
    const Exported exported = export_->run(line.progress);
    exported.write(line.write, line.progress);
    return {exported.remark,
            job.request.format == "zip" ? std::vector<std::string>{} : lacks_of(exported.model, job.project)};
  }

  static Picture run(const SaveJob& job, const JobLine& line) {
    write_project(job.saved, line.write, Audience::kUpland);
    return job.pictured ? draw_thumbnail(job.saved.project, job.pictured, 96) : Picture{};
  }

  TaskSet* pending(const TileZipJob& job, const JobLine& line) {
    if (!tiles_) {
      zip_.emplace(line.write);
      tiles_.emplace(job.block, job.saved.project, job.saved.result);
    }
    if (TaskSet* model = tiles_->pending()) return model;
    if (!writing_) {
      writing_.emplace(*tiles_, TileWork::Plan{.end = job.block.count(), .is_in_order = true},
                       [this](const std::string& name, ByteView content) { zip_->add(name, content); });
    }
    return writing_->is_done() ? nullptr : &*writing_;
  }
  ExportNotes run(const TileZipJob& job, const JobLine&) {
    zip_->add("tiles.json", tiles_->manifest());
    zip_->add("README.txt", to_bytes(tiles_->instructions()));
    if (const std::string folder = job.block.loose_folder(); !folder.empty())
      zip_->add(folder + "/README.txt", to_bytes(tiles_->loose_instructions()));
    zip_->finish();
    return {.lacks = lacks_of(tiles_->model().so_far(), job.saved.project)};
  }

  static ViewAssets run(const AssetsJob&, const JobLine&) { return make_view_assets(); }
  static Bytes run(const WriteLinkJob& job, const JobLine&) { return write_link_zip(job.project); }
  static Opened run(const ReadLinkJob& job, const JobLine&) { return open_link(job.zip); }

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
    return bytes_of(Js::module_property("transcode")(Js(emscripten::typed_memory_view(file.size(), file.data()))));
  };
  site_reader() = [](const std::string& name) { return bytes_of(Js::module_property("readSiteFile")(name)); };
}

}  // namespace upland
