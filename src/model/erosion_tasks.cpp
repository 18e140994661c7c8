#include "model/erosion_tasks.hpp"

namespace upland {
namespace {

constexpr int kSetUp = 1 << 30;
constexpr int kPieceSide = 256;
/// Larger masks would cost the page several copies of them, for nothing that shows.
constexpr int kMaxMaskSide = 4097;
/// How far down the list work may run ahead of the oldest unfinished task. It bounds the blocks that are held.
constexpr std::size_t kLookAhead = 400;

/// Puts a piece of a map of size `whole` into its mask. A smaller mask keeps the highest value, and so every stream.
UPLAND_HOT_LOOP void paste_mask(ByteGrid& mask, const ByteGrid& piece, const Window& part, Size whole) {
  const auto left = static_cast<int>(part.left);
  const auto top = static_cast<int>(part.top);
  if (mask.size() == whole) return paste(mask, piece, left, top);
  const auto nearest = [](int index, int from, int to) { return (index * (to - 1) + (from - 1) / 2) / (from - 1); };
  const Grid<int> columns =
      generate({piece.width(), 1}, [&](int x, int) { return nearest(left + x, whole.width, mask.width()); });
  for (int y = 0; y < piece.height(); ++y) {
    std::uint8_t* row = mask.row(nearest(top + y, whole.height, mask.height()));
    const std::uint8_t* given = piece.row(y);
    for (const int column : columns) row[column] = std::max(row[column], *given++);
  }
}

/// Where pieces start along one side. They lie across the borders of the blocks, so that each needs four and not nine.
std::vector<int> piece_starts(int count) {
  std::vector<int> starts = {0};
  for (int start = kPieceSide / 2; count > kPieceSide + 16 && start + 16 < count; start += kPieceSide)
    starts.push_back(start);
  starts.push_back(count);
  return starts;
}

}  // namespace

ErosionTasks::ErosionTasks(Order order, double extent)
    : order_(std::move(order)),
      map_(Window::centred(order_.size, extent)),
      held_(order_.before ? order_.before : std::make_shared<KeptBlocks>()) {}

TaskHandler ErosionTasks::handler(std::shared_ptr<BlockMaker> maker) {
  return [maker = std::move(maker)](ArchiveReader& order, const Sender& reply) {
    int rung = 0;
    Window window;
    Rung land;
    order(rung, window, land);
    if (rung == 0)
      reply(maker->make_piece(land, window));
    else
      reply(maker->make_block(rung, window, land));
  };
}

int ErosionTasks::add_task(BlockKey key, const Window& window, const Window& source, int source_rung,
                           std::map<BlockKey, int>& known) {
  std::vector<int> parents;
  if (source_rung > maker_->last_coarse_rung()) {
    const Quilt quilt = maker_->quilt(source_rung);
    for (const BlockKey parent : quilt.blocks_on(source)) {
      const Window own = quilt.window_of(parent);
      const auto found = known.find(parent);
      parents.push_back(found != known.end()
                            ? found->second
                            : add_task(parent, own, Ladder::window_below(own), source_rung - 1, known));
      ++tasks_[parents.back()].users;
    }
  }
  tasks_.push_back({key, window, source, source_rung, std::move(parents)});
  tasks_.back().entry = &held_->entries[key];
  return known[key] = static_cast<int>(tasks_.size()) - 1;
}

void ErosionTasks::plan() {
  maker_ = order_.make_block_maker();
  if (!maker_) return;
  Terrain& terrain = held_->map;
  if (terrain.heights.empty()) terrain.heights = Heightfield::unfilled(map_.size);
  if (order_.has_masks && terrain.sediment.empty()) {
    terrain.flow = ByteGrid(map_.size.at_most(kMaxMaskSide));
    terrain.sediment = terrain.flow;
  }
  const Ladder& ladder = maker_->ladder();
  const int rung = BaseConstraints::rung_for(ladder, map_.size, ladder.spacing(0));
  const std::vector<int> lefts = piece_starts(map_.size.width);
  const std::vector<int> tops = piece_starts(map_.size.height);
  std::map<BlockKey, int> known;
  tasks_.clear();
  for (int y = 0; y + 1 < std::ssize(tops); ++y) {
    for (int x = 0; x + 1 < std::ssize(lefts); ++x) {
      const Window part = map_.part(lefts[x], tops[y], {lefts[x + 1] - lefts[x], tops[y + 1] - tops[y]});
      add_task({0, x, y}, part, maker_->surface().land_under(part, ladder.spacing(rung)), rung, known);
    }
  }
}

Rung ErosionTasks::source_land(Task& task) {
  if (!task.land.rock.empty()) return std::exchange(task.land, {});
  const Size size = task.source.size;
  const bool has_area = !task.is_piece() || order_.has_masks;
  if (task.parents.empty()) {
    Rung land = task.source_rung == maker_->last_coarse_rung() ? maker_->coarse_land(task.source)
                                                               : maker_->ladder().land(task.source_rung, task.source);
    if (!has_area) land.area = {};
    return land;
  }
  const Quilt quilt = maker_->quilt(task.source_rung);
  Rung sum{task.source, Heightfield(size), Heightfield(size), Heightfield(has_area ? size : Size{})};
  for (const int parent : task.parents) quilt.add(sum, tasks_[parent].key, tasks_[parent].entry->block.land);
  return sum;
}

bool ErosionTasks::is_unchanged(Task& task) {
  KeptBlocks::Entry& entry = *task.entry;
  const std::uint64_t own = task.is_piece() ? maker_->piece_digest(task.window) : maker_->block_digest(task.window);
  Digest quick;
  for (const int parent : task.parents) quick.add(tasks_[parent].entry->version());
  task.quick_key = quick.add(own).value();
  if (!task.parents.empty() && task.quick_key == entry.quick_key) {
    task.key_now = entry.key;
  } else if (!task.parents.empty() && task.is_piece()) {
    task.key_now = task.quick_key;  // It is made about as quickly as it could be compared.
  } else {
    task.land = source_land(task);
    task.key_now = digest_of(own, task.land.rock, task.land.fill, task.land.area);
  }
  return task.key_now == entry.key && (!entry.block.has_shore || entry.shore_key == maker_->shore_digest(task.window));
}

std::optional<int> ErosionTasks::take(int thread) {
  if (!is_planned_) return thread == kLeader ? std::optional(kSetUp) : std::nullopt;
  // A piece is mostly copying, so the leader does those, unless they pile up.
  int spared_pieces = thread == kLeader ? 0 : order_.has_masks || !maker_->surface().is_plain() ? 8 : kSetUp;
  for (std::size_t i = first_open_; i < std::min(first_open_ + kLookAhead, tasks_.size()); ++i) {
    Task& task = tasks_[i];
    const auto is_there = [this](int parent) { return tasks_[parent].state == Task::State::kDone; };
    if (task.state != Task::State::kWaiting || !all_of(task.parents, is_there) ||
        (task.is_piece() && spared_pieces-- > 0))
      continue;
    if (order_.before && is_unchanged(task)) {
      close(task);
      continue;
    }
    task.state = Task::State::kTaken;
    return static_cast<int>(i);
  }
  return std::nullopt;
}

void ErosionTasks::run(int task) {
  if (task == kSetUp) {
    plan();
    is_planned_ = true;
    return;
  }
  Task& own = tasks_[task];
  if (own.is_piece())
    keep(own, maker_->make_piece(source_land(own), own.window));
  else
    keep(own, maker_->make_block(own.key.rung, own.window, source_land(own)));
}

void ErosionTasks::order(int task, const Sender& post) {
  Task& own = tasks_[task];
  post(own.key.rung, own.window, source_land(own));
}

void ErosionTasks::accept(int task, ArchiveReader& result) {
  if (tasks_[task].is_piece())
    keep(tasks_[task], result.next<MadePiece>());
  else
    keep(tasks_[task], result.next<MadeBlock>());
}

void ErosionTasks::keep(Task& task, MadeBlock block) {
  task.entry->shore_key = order_.before && block.has_shore ? maker_->shore_digest(task.window) : 0;
  task.entry->block = std::move(block);
  ++blocks_made_;
  close(task);
}

void ErosionTasks::keep(Task& task, const MadePiece& piece) {
  Terrain& terrain = held_->map;
  paste(terrain.heights, map_, piece.heights, task.window);
  if (order_.has_masks) {
    paste_mask(terrain.flow, piece.flow, task.window, map_.size);
    paste_mask(terrain.sediment, piece.sediment, task.window, map_.size);
  }
  close(task);
}

void ErosionTasks::close(Task& task) {
  task.entry->key = task.key_now;
  task.entry->quick_key = task.quick_key;
  task.state = Task::State::kDone;
  task.land = {};
  ++done_;
  for (const int parent : task.parents) {
    if (--tasks_[parent].users == 0 && !order_.before) tasks_[parent].entry->block.land = {};
  }
  while (first_open_ < tasks_.size() && tasks_[first_open_].state == Task::State::kDone) ++first_open_;
}

float ErosionTasks::fraction() const {
  return tasks_.empty() ? 0.0F : static_cast<float>(done_) / static_cast<float>(tasks_.size());
}

Terrain ErosionTasks::result() {
  Terrain terrain = order_.before ? held_->map : std::move(held_->map);
  for (const Task& task : tasks_) terrain.wanted = terrain.wanted.with(task.entry->block.wanted);
  maker_->finish(terrain);
  return terrain;
}

}  // namespace upland
