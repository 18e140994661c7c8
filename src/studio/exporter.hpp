#pragma once

#include "studio/history.hpp"

namespace upland {

/// Makes files for the user to download, in workers that can be stopped.
class Exporter {
 public:
  Exporter(Context& context, Modeller& modeller, History& history)
      : context_(context), modeller_(modeller), history_(history) {}

  /// Takes the file, and anything that the user should know of it.
  using Made = std::function<void(const Js&, const ExportNotes&)>;

  void make(const ExportRequest& request, const Made& done, const Worker::Failed& failed);
  void download(const ExportRequest& request);
  /// As one ZIP.
  void download_tiles(const TileBlock& block);
  void cancel();

  [[nodiscard]] bool is_busy() const { return running_ > 0; }
  [[nodiscard]] float fraction() const { return context_.worker("export").fraction(); }
  [[nodiscard]] const std::string& step() const { return context_.worker("export").step(); }

 private:
  void deliver(const Js& file, const std::string& name, const ExportNotes& notes);

  Context& context_;
  Modeller& modeller_;
  History& history_;
  int running_ = 0;
  std::uint64_t kept_ = 0;  // The last project added to History, so that several exports of it add one entry.
};

}  // namespace upland
