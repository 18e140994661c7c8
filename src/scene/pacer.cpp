#include "scene/pacer.hpp"

#include <algorithm>
#include <utility>

namespace upland {
namespace {

constexpr int kTicksToTell = 2;  // How late a browser may say that a frame is done.
constexpr std::size_t kMostUnfinished = kTicksToTell + 1;
constexpr int kRunFrames = 10;
constexpr double kRunSeconds = 0.35;
constexpr double kQuickWithin = 0.004;  // Of the display's period.
constexpr double kLateBy = 0.0135;
constexpr int kRunsToRise = 3;
constexpr double kBanGrowth = 8.0;
constexpr int kRunsToFall = 2;
constexpr double kLongestBeat = 1.0 / 24.0;
constexpr double kBeatLasts = 10.0;
constexpr std::size_t kTicksToListen = 5;

}  // namespace

void Pacer::tick(double now, int finished) {
  const double interval = now - std::exchange(ticked_at_, now);
  if (is_listening_ && unfinished_.empty()) listen(interval, now);
  for (int i = 0; i < finished && !unfinished_.empty(); ++i) {
    const Drawn frame = unfinished_.front();
    unfinished_.erase(unfinished_.begin());
    // A frame took no longer than it had the GPU to itself, nor than its whole wait less the browser's delay in
    // telling.
    const double alone = now - std::max(frame.at, std::exchange(finished_at_, now));
    const double seconds = std::min(alone, std::max(now - frame.at - kTicksToTell * beat_, interval));
    if (frame.is_typical && std::exchange(is_warm_, true))
      time_frame(std::max(seconds, std::min(interval, beat_)), now);
  }
}

void Pacer::drew(double now, bool is_typical) { unfinished_.push_back({now, is_typical}); }

void Pacer::discard_timings() {
  for (Drawn& frame : unfinished_) frame.is_typical = false;
  run_seconds_ = run_frames_ = 0;
  intervals_.clear();
  is_listening_ = false;
}

void Pacer::set_top(Level top) {
  if (std::exchange(top_, top) < top) is_climbing_ = true;
  while (level_ > top_) move_to(-1);
}

bool Pacer::may_draw() const {
  // A software renderer takes frames faster than it can draw them, and would starve the workers with its backlog.
  const bool is_doubtful = is_slow() || !is_warm_ || (!unfinished_.empty() && !unfinished_.back().is_typical);
  return !is_listening_ && unfinished_.size() < (is_doubtful ? 1 : kMostUnfinished);
}

void Pacer::time_frame(double seconds, double now) {
  run_seconds_ += seconds;
  if (++run_frames_ < kRunFrames && run_seconds_ < kRunSeconds) return;
  judge(std::exchange(run_seconds_, 0.0) / std::exchange(run_frames_, 0), now);
}

void Pacer::judge(double seconds, double now) {
  frame_seconds_ = seconds;
  beat_ = std::max(std::min(beat_, seconds + kQuickWithin), kUsualBeat);
  // The least level is so coarse that it is left even for a low frame rate.
  const bool is_quick = seconds < beat_ + (level_ == Level::kLeast ? kLateBy : kQuickWithin);
  const bool is_late = level_ > Level::kLow ? seconds > beat_ + kLateBy : is_slow();
  const bool matters = is_climbing() ? !is_quick : is_late && level_ > Level::kLeast;
  if (matters && seconds < kLongestBeat + kLateBy && now - listened_at_ > kBeatLasts) {
    discard_timings();
    is_listening_ = true;
    return;
  }
  quick_runs_ = is_quick ? quick_runs_ + 1 : 0;
  late_runs_ = is_late ? late_runs_ + 1 : 0;
  const bool was_climbing = std::exchange(is_climbing_, is_climbing_ && is_quick && level_ < top_);
  const auto index = static_cast<std::size_t>(level_);
  if (level_ < top_ && (was_climbing ? is_quick : quick_runs_ >= kRunsToRise && now > bans_[index + 1].until)) {
    move_to(1);
  } else if (level_ > Level::kLeast && late_runs_ >= (was_climbing ? 1 : kRunsToFall)) {
    bans_[index] = {now + bans_[index].next_seconds, kBanGrowth * bans_[index].next_seconds};
    move_to(-1);
  }
}

void Pacer::listen(double interval, double now) {
  intervals_.push_back(interval);
  if (intervals_.size() < kTicksToListen) return;
  std::sort(intervals_.begin(), intervals_.end());
  beat_ = std::clamp(intervals_[kTicksToListen / 2], kUsualBeat, kLongestBeat);
  listened_at_ = now;
  discard_timings();
}

void Pacer::move_to(int step) {
  level_ = static_cast<Level>(static_cast<int>(level_) + step);
  is_warm_ = false;
  quick_runs_ = late_runs_ = 0;
  discard_timings();
}

}  // namespace upland
