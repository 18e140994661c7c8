#pragma once

#include "export/tile_block.hpp"

namespace upland {

/// The tiles of a block, shared among threads. Each works through a run of neighbours, which share their land, and one
/// that runs out takes the later half of the longest run that is left.
class TileWork final : public TaskSet {
 public:
  struct Plan {
    std::int64_t first = 0, end = 0;
    bool is_in_order = false;                          // Whether files must be kept in the block's order.
    std::function<bool(std::int64_t index)> is_there;  // Says which tiles to leave out. It may be null.
  };
  using Keep = std::function<void(const std::string& name, ByteView content)>;

  TileWork(TileExporter& exporter, Plan plan, Keep keep);

  [[nodiscard]] int helpers_wanted() const override;
  /// A tile of the world costs the leader far more than the helper that has made its neighbours.
  [[nodiscard]] int patience_ms() const override { return exporter_.is_cut() ? TaskSet::patience_ms() : 20000; }
  [[nodiscard]] int tasks_ahead() const override { return 2; }
  void send_setup(const Sender& post) const override;
  std::optional<int> take(int thread) override;
  void run(int task) override { file(task, exporter_.tile(task)); }
  void order(int task, const Sender& post) override;
  void accept(int task, ArchiveReader& result) override { file(task, result.next<std::vector<Bytes>>()); }
  [[nodiscard]] bool is_done() const override { return plan_.first + kept_ == plan_.end; }
  [[nodiscard]] float fraction() const override {
    return static_cast<float>(kept_) / static_cast<float>(plan_.end - plan_.first);
  }
  [[nodiscard]] std::string_view step() const override { return "Writing tiles"; }

 private:
  struct Run {
    std::int64_t next = 0, end = 0;
    [[nodiscard]] std::int64_t left() const { return end - next; }
  };

  /// Returns whether there was a run for this thread.
  bool find_run(Run& own);
  void file(std::int64_t index, std::vector<Bytes> files);

  TileExporter& exporter_;
  Plan plan_;
  Keep keep_;
  std::map<int, Run> runs_;  // By thread.
  std::int64_t opened_;      // The first tile that is in no run yet.
  std::int64_t kept_ = 0;
  std::map<std::int64_t, std::vector<Bytes>> early_;
};

}  // namespace upland
