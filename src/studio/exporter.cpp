#include "studio/exporter.hpp"

namespace upland {

void Exporter::make(const ExportRequest& request, const Made& done, const Worker::Failed& failed) {
  format_named(request.format);  // Refuses an unknown one at once.
  ++running_;
  const auto fail = [this, failed](const std::string& message) {
    --running_;
    failed(message);
  };
  modeller_.when_complete([this, request, done, fail](const std::string& error) {
    if (!error.empty()) return fail(error);
    const SavedProject saved = library_.current();
    context_.worker("export").run<ExportJob>(
        {saved.project, saved.result, request},
        [this, saved, done](const ExportJob::Result& result) {
          --running_;
          if (std::exchange(kept_, saved.project.digest(Section::kEffects)) != saved.project.digest(Section::kEffects))
            library_.keep(saved);
          done(context_.worker("export").unwrap(result.file), result.remark);
        },
        fail);
  });
}

void Exporter::download(const ExportRequest& request) {
  const Format& format = format_named(request.format);
  const bool is_plain = format.name == "png16" || format.name == format.extension || format.name == "tiff";
  const std::string name = safe_file_name(context_.document.project().name) +
                           (is_plain ? "" : "-" + std::string(format.name)) + "." + std::string(format.extension);
  make(
      request,
      [this, name](const Js& file, const std::string& remark) {
        context_.host.call<void>("appendDownload", file);
        context_.host.call<void>("finishDownload", name);
        context_.tell("Downloaded " + name + (remark.empty() ? "." : ". " + remark));
      },
      context_.complain());
}

void Exporter::download_tiles(const TileBlock& block) {
  block_ = block;
  started_ = zipped_ = 0;
  modeller_.when_complete([this](const std::string& error) {
    if (!error.empty()) return abandon_tiles(error);
    tiled_ = library_.current();
    for (int worker = 0; worker < tile_workers(); ++worker) next_tile(worker);
  });
}

void Exporter::next_tile(int worker) {
  if (!block_ || started_ == block_->count()) return;
  context_.worker("block" + std::to_string(worker))
      .run<BlockTileJob>(
          {tiled_, *block_, started_++},
          [this, worker](BlockTileJob::Result files) { add_to_zip(std::move(files), worker); },
          [this](const std::string& why) { abandon_tiles(why); });
}

void Exporter::add_to_zip(BlockTileJob::Result files, int worker) {
  if (!block_) return;
  const bool is_first = zipped_++ == 0;
  const bool is_last = zipped_ == block_->count();
  context_.worker("zip").run<ZipJob>(
      {std::move(files), is_first, is_last},
      [this, worker, is_last](const Parcel& piece) {
        context_.host.call<void>("appendDownload", context_.worker("zip").unwrap(piece));
        if (!is_last) return next_tile(worker);  // Only now, so that finished tiles never pile up.
        const std::string name = safe_file_name(tiled_.project.name) + "-tiles.zip";
        context_.host.call<void>("finishDownload", name);
        context_.tell("Downloaded " + name + ".");
        library_.keep(tiled_);
        abandon_tiles("");
      },
      [this](const std::string& why) { abandon_tiles(why); });
}

void Exporter::abandon_tiles(const std::string& why) {
  if (!why.empty()) context_.tell(why, true);
  block_.reset();
  tiled_ = {};
  context_.worker("zip").cancel();
  for (int worker = 0; worker < tile_workers(); ++worker) context_.worker("block" + std::to_string(worker)).release();
  context_.host.call<void>("dropDownload");
}

void Exporter::cancel() {
  constexpr const char* kCancelled = "The export was cancelled.";
  if (modeller_.is_waiting()) modeller_.stop(kCancelled);
  context_.worker("export").cancel(kCancelled);
  if (block_) abandon_tiles(kCancelled);
}

float Exporter::fraction() const {
  return block_ ? static_cast<float>(zipped_) / static_cast<float>(block_->count())
                : context_.worker("export").fraction();
}

}  // namespace upland
