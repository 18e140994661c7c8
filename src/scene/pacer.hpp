#pragma once

#include <array>
#include <vector>

namespace upland {

/// Finds out how much a machine can draw by timing its frames, for its name says nothing: it starts at the least, and
/// rises while frames keep up with the display. Times are seconds.
class Pacer {
 public:
  enum class Level { kLeast, kLow, kMedium, kHigh };

  /// Call at every tick of the display, with the number of frames that the GPU has finished since the last.
  void tick(double now, int finished);
  /// `is_typical`: it was drawn at level(), with nothing extra.
  void drew(double now, bool is_typical);
  /// For when frames say nothing of the machine, as in a hidden tab.
  void discard_timings();
  /// Tries again to rise at once, for when something else that was keeping the machine busy is done.
  void climb_again() { is_climbing_ = true; }
  void set_top(Level top);

  [[nodiscard]] Level level() const { return level_; }
  /// Whether it wants frames to time, even of a view that stands still.
  [[nodiscard]] bool is_climbing() const { return is_climbing_; }
  /// Whether the GPU has room for a frame, and the display is not being timed.
  [[nodiscard]] bool may_draw() const;
  [[nodiscard]] bool is_idle() const { return unfinished_.empty() && !is_listening_; }
  /// Whether frames take too long to animate a view that stands still.
  [[nodiscard]] bool is_slow() const { return frame_seconds_ > beat_ + kSlowerBy; }
  [[nodiscard]] double frame_seconds() const { return frame_seconds_; }

 private:
  static constexpr double kUsualBeat = 1.0 / 60.0;
  static constexpr double kSlowerBy = 0.045;

  struct Drawn {
    double at;
    bool is_typical;
  };
  void time_frame(double seconds, double now);
  void judge(double seconds, double now);
  void listen(double interval, double now);
  void move_to(int step);

  Level level_ = Level::kLeast;
  Level top_ = Level::kHigh;
  // A level that proves too slow is left alone for a while, and for longer each time, as one fall may be a hiccup.
  struct Ban {
    double until = 0.0, next_seconds = 3.0;
  };
  std::array<Ban, 4> bans_;
  bool is_climbing_ = true;
  bool is_warm_ = false;  // A level's first frame compiles its shaders.

  std::vector<Drawn> unfinished_;
  double ticked_at_ = 0.0, finished_at_ = 0.0;
  double frame_seconds_ = 0.0;
  double run_seconds_ = 0.0;  // Frames are judged in runs, as the GPU may report several at once.
  int run_frames_ = 0;
  int quick_runs_ = 0, late_runs_ = 0;

  // The display's own period, which is longer in a low-power mode. It is timed by drawing nothing for a few ticks.
  double beat_ = kUsualBeat;
  double listened_at_ = -1e9;
  bool is_listening_ = false;
  std::vector<double> intervals_;
};

}  // namespace upland
