#pragma once

#include "studio/context.hpp"

namespace upland {

/// Keeps a terrain in step with the document: a small preview at once, then the full size.
class Modeller {
 public:
  static constexpr int kPreviewSide = 257;

  explicit Modeller(Context& context) : context_(context) {}

  void update();

  /// The newest terrain, and the project that it was made from. The terrain is null at first.
  [[nodiscard]] const SavedProject& shown() const { return shown_; }
  [[nodiscard]] bool is_complete() const { return is_full_ && shown_key_ == key(); }
  /// Whether the terrain on show, at whatever size, has every change.
  [[nodiscard]] bool is_current() const { return shown_key_ == key(); }
  /// Whether the terrain on show lacks at most its latest works and sculpting, which are quick to add.
  [[nodiscard]] bool has_land() const { return is_full_ && shown_land_ == land_key(); }
  /// Stopped by the user, or by a fault, until the next change.
  [[nodiscard]] bool is_stopped() const { return stopped_key_ == key(); }
  [[nodiscard]] bool is_waiting() const { return !is_complete() && !is_stopped(); }
  [[nodiscard]] const std::string& ran_on() const { return ran_on_; }
  /// From the last change to its preview.
  [[nodiscard]] double preview_seconds() const { return preview_seconds_; }
  /// From the last change to its full size.
  [[nodiscard]] double full_seconds() const { return full_seconds_; }

  /// Calls `done` once the full size is there, or cannot be made.
  void when_complete(Done done);
  void stop(const std::string& why);
  void resume() { stopped_key_ = 0; }

  std::string backend = "auto";
  bool is_held = false;  // While a stroke is being sculpted, which the view shows by itself.

 private:
  [[nodiscard]] std::uint64_t key() const;
  [[nodiscard]] std::uint64_t land_key() const;
  /// The same without the edits. While that stays the same, the worker makes again only the blocks that they touch.
  [[nodiscard]] std::uint64_t natural_key() const;
  void start(const char* worker, Size size, const SharedTerrain& built = nullptr);

  Context& context_;
  SavedProject shown_;
  std::uint64_t shown_key_ = 0;
  std::uint64_t shown_land_ = 0;
  std::uint64_t running_land_ = 0, running_natural_ = 0;
  bool is_warm_ = false;  // Whether the worker has the blocks of `running_natural_`.
  std::uint64_t stopped_key_ = 0;
  std::uint64_t latest_key_ = 0;
  double changed_at_ = 0.0;
  double preview_seconds_ = 0.0, full_seconds_ = 0.0;
  bool is_full_ = false;
  std::string ran_on_ = "cpu";
  GpuVerdict verdict_ = GpuVerdict::kUntested;
  std::vector<Done> waiting_;
};

}  // namespace upland
