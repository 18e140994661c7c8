#include "export/tile_work.hpp"

namespace upland {
namespace {

/// Of the tiles that may wait in memory for their turn.
constexpr int kMostWaitingSamples = 1 << 25;

TaskHandler make_cutting_handler(ArchiveReader&, std::any&) {
  return [](ArchiveReader& order, const Sender& reply) { reply(std::vector<Bytes>{order.next<CutTile>().file()}); };
}

TaskHandler make_tile_handler(ArchiveReader& setup, std::any&) {
  TileBlock block;
  Project project;
  SharedTerrain model;
  setup(block, project, model);
  return [exporter = std::make_shared<TileExporter>(block, project, model)](ArchiveReader& order, const Sender& reply) {
    reply(exporter->tile(order.next<int>()));
  };
}

}  // namespace

TileWork::TileWork(TileExporter& exporter, Plan plan, Keep keep)
    : exporter_(exporter), plan_(std::move(plan)), keep_(std::move(keep)), opened_(plan_.first) {}

int TileWork::helpers_wanted() const {
  constexpr double kSamplesEach = 2e6;
  constexpr double kModelSamplesInAll = 2.5e8;
  const auto tiles = static_cast<double>(plan_.end - plan_.first);
  const Format& format = format_named(exporter_.block().request.format);
  // A cut tile costs only its compression. For any other, each helper holds a copy of the model.
  const double most = !exporter_.is_cut() ? kModelSamplesInAll / exporter_.model().size().count()
                      : format.extension == "png" || format.extension == "exr"
                          ? tiles * exporter_.tile_size().count() / kSamplesEach
                          : 0.0;
  return static_cast<int>(std::min(tiles - 1.0, most));
}

void TileWork::send_setup(const Sender& post) const {
  if (exporter_.is_cut())
    post(HandlerFactory(make_cutting_handler));
  else
    post(HandlerFactory(make_tile_handler), exporter_.block(), exporter_.project(), exporter_.model().so_far());
}

void TileWork::order(int task, const Sender& post) {
  if (exporter_.is_cut())
    post(exporter_.cut(task));
  else
    post(task);
}

bool TileWork::find_run(Run& own) {
  Run* longest = &own;
  for (auto& [thread, run] : runs_) {
    if (run.left() > longest->left()) longest = &run;
  }
  if (longest->left() > 0) {
    own = {longest->next + longest->left() / 2, longest->end};
    longest->end = own.next;
    return true;
  }
  const std::int64_t reach =
      plan_.is_in_order ? std::max(kMostWaitingSamples / exporter_.tile_size().count(), 2) : plan_.end;
  const std::int64_t end = std::min(plan_.first + kept_ + reach, plan_.end);
  own = {std::exchange(opened_, end), end};
  return own.left() > 0;
}

std::optional<int> TileWork::take(int thread) {
  for (Run& own = runs_[thread]; own.left() > 0 || find_run(own);) {
    const std::int64_t index = own.next++;
    if (!plan_.is_there || !plan_.is_there(index)) return static_cast<int>(index);
    file(index, {});
  }
  return std::nullopt;
}

void TileWork::file(std::int64_t index, std::vector<Bytes> files) {
  early_.emplace(index, std::move(files));
  while (!early_.empty() && (!plan_.is_in_order || early_.begin()->first == plan_.first + kept_)) {
    const auto tile = early_.extract(early_.begin());
    const std::vector<std::string> names = exporter_.block().file_names(tile.key());
    for (std::size_t i = 0; i < tile.mapped().size(); ++i) keep_(names[i], tile.mapped()[i]);
    ++kept_;
  }
}

}  // namespace upland
