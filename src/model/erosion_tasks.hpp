#pragma once

#include "core/task_set.hpp"
#include "model/block_maker.hpp"

namespace upland {

/// The blocks and the map of the last erosion of one natural land at one size. The next takes from it all that its
/// edits have left as it was.
struct KeptBlocks {
  struct Entry {
    std::uint64_t quick_key = 0;  // From the versions of the blocks under it.
    std::uint64_t key = 0;        // From the very samples under it, which a change to those blocks often spares.
    std::uint64_t shore_key = 0;
    MadeBlock block;

    [[nodiscard]] std::uint64_t version() const { return key ^ shore_key; }
  };
  std::map<BlockKey, Entry> entries;  // Pieces are those of rung 0.
  Terrain map;
};

/// The ladder's fine rungs and the finished map, as a graph of tasks: each block needs a few of the rung below, and
/// each piece of the map a few of the finest. Blocks go once nothing needs them, so only a few rows are ever held.
class ErosionTasks final : public TaskSet {
 public:
  struct Order {
    Size size;
    bool has_masks = true;
    /// Null if nothing is to be kept for the next run.
    std::shared_ptr<KeptBlocks> before;
    int helpers = 0;
    bool is_edit = false;
    std::function<void(const Sender&)> send_setup;
    /// It is called as the first task, so that the helpers can do the same meanwhile. Null if there is nothing to
    /// erode.
    std::function<std::unique_ptr<BlockMaker>()> make_block_maker;
  };

  ErosionTasks(Order order, double extent);

  /// What a helper does with its own block maker.
  static TaskHandler handler(std::shared_ptr<BlockMaker> maker);

  [[nodiscard]] int helpers_wanted() const override { return order_.helpers; }
  /// An edit has so few blocks ready at a time that a queue would leave the leader none.
  [[nodiscard]] int tasks_ahead() const override { return order_.is_edit ? 1 : TaskSet::tasks_ahead(); }
  void send_setup(const Sender& post) const override { order_.send_setup(post); }
  std::optional<int> take(int thread) override;
  void run(int task) override;
  void order(int task, const Sender& post) override;
  void accept(int task, ArchiveReader& result) override;
  [[nodiscard]] bool is_done() const override { return is_planned_ && done_ == std::ssize(tasks_); }
  [[nodiscard]] float fraction() const override;
  [[nodiscard]] std::string_view step() const override { return "Carving the land"; }

  /// Once it is done. See BlockMaker::finish().
  Terrain result();
  /// How many blocks it has made, and not taken from before.
  [[nodiscard]] int blocks_made() const { return blocks_made_; }

 private:
  struct Task {
    BlockKey key;
    Window window, source;  // What it makes, and the land that it makes that from.
    int source_rung = 0;
    std::vector<int> parents;
    int users = 0;  // Unfinished tasks that need its block.
    enum class State { kWaiting, kTaken, kDone } state = State::kWaiting;
    KeptBlocks::Entry* entry = nullptr;
    std::uint64_t quick_key = 0, key_now = 0;
    Rung land;  // On `source`, from when it is compared until it is used.

    [[nodiscard]] bool is_piece() const { return key.rung == 0; }
  };

  void plan();
  int add_task(BlockKey key, const Window& window, const Window& source, int source_rung,
               std::map<BlockKey, int>& known);
  Rung source_land(Task& task);
  bool is_unchanged(Task& task);
  void keep(Task& task, MadeBlock block);
  void keep(Task& task, const MadePiece& piece);
  void close(Task& task);

  Order order_;
  Window map_;
  std::shared_ptr<KeptBlocks> held_;
  std::unique_ptr<BlockMaker> maker_;
  std::vector<Task> tasks_;  // Each after those that it needs.
  std::size_t first_open_ = 0;
  bool is_planned_ = false;
  int done_ = 0;
  int blocks_made_ = 0;
};

}  // namespace upland
