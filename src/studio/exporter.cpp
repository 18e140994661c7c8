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
    const SavedProject saved = history_.current();
    context_.worker("export").run<ExportJob>(
        {saved.project, saved.result, request},
        [this, saved, done](const ExportNotes& notes) {
          --running_;
          if (std::exchange(kept_, saved.project.digest(Section::kEffects)) != saved.project.digest(Section::kEffects))
            history_.keep(saved);
          done(context_.worker("export").file(), notes);
        },
        fail);
  });
}

void Exporter::deliver(const Js& file, const std::string& name, const ExportNotes& notes) {
  context_.host.call<void>("saveFile", file, name);
  context_.tell("Downloaded " + name + (notes.lacks.empty() ? "." : ", but it lacks some of your work.") +
                (notes.remark.empty() ? "" : " " + notes.remark));
  for (const std::string& lack : notes.lacks) context_.tell(in_panel_words(lack), true);
}

void Exporter::download(const ExportRequest& request) {
  const Format& format = format_named(request.format);
  const bool is_plain = format.name == "png16" || format.name == format.extension || format.name == "tiff";
  const std::string name = safe_file_name(context_.document.project().name) +
                           (is_plain ? "" : "-" + std::string(format.name)) + "." + std::string(format.extension);
  make(
      request, [this, name](const Js& file, const ExportNotes& notes) { deliver(file, name, notes); },
      context_.complain());
}

void Exporter::download_tiles(const TileBlock& block) {
  ++running_;
  const auto fail = [this](const std::string& message) {
    --running_;
    context_.tell(in_panel_words(message), true);
  };
  modeller_.when_complete([this, block, fail](const std::string& error) {
    if (!error.empty()) return fail(error);
    const SavedProject saved = history_.current();
    context_.worker("export").run<TileZipJob>(
        {saved, block},
        [this, saved](const ExportNotes& notes) {
          --running_;
          deliver(context_.worker("export").file(), safe_file_name(saved.project.name) + "-tiles.zip", notes);
          history_.keep(saved);
        },
        fail);
  });
}

void Exporter::cancel() {
  constexpr const char* kCancelled = "The export was cancelled.";
  if (modeller_.is_waiting()) modeller_.stop(kCancelled);
  context_.worker("export").cancel(kCancelled);
}

}  // namespace upland
