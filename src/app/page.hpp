#pragma once

#include "ui/interface.hpp"

namespace upland {

/// The page's state and its frame loop. web/app/types.d.ts describes the host that it is given.
class Page {
 public:
  /// The WebGL2 context must be current.
  explicit Page(const Js& host) : studio(host), interface(studio) {}

  /// Draws if anything has changed. Returns whether to call again at the next frame.
  bool frame(double width, double height, double pixel_ratio);
  void set_context_lost(bool lost);
  /// Acts on the input so far at once, and not at the next frame: Safari opens a picker, a window, the clipboard or a
  /// keyboard only within the user's own click or key press.
  void obey_input();

  /// Runs `work` with the clock set, tells the user of any fault, and has the result drawn.
  template <class Work>
  void handle(const Work& work) {
    set_clock();
    try {
      work();
      studio.update();
    } catch (const std::exception& fault) {
      studio.context.tell(fault_message(fault), true);
    }
    frames_owed_ = std::max(frames_owed_, 3);  // ImGui needs a frame or two to settle its layout.
    studio.context.host.call<void>("wake");
    event_seconds_ += seconds_on_clock();
  }

  /// Calls `done` once the full-size result and all its tiles are drawn, and the work is saved.
  void when_idle(Done done) { idle_waiters_.push_back(std::move(done)); }

  /// What the last picture cost the page: its panels, its drawing, and the events and tiles that came before it.
  [[nodiscard]] double work_seconds() const { return work_seconds_; }

  Studio studio;
  Interface interface;

 private:
  void set_clock();
  void save_picture();
  /// Lets go of all that is on the GPU, and starts again at a lower quality.
  void recover_memory();
  /// Since it was last set.
  [[nodiscard]] double seconds_on_clock() const;

  glm::dvec2 layout_size_{};
  float pixel_ratio_ = 1.0F;
  int frames_owed_ = 3;
  bool is_lost_ = false;
  bool can_back_off_ = true;
  bool was_ready_ = false;
  double last_frame_ = 0.0;
  double event_seconds_ = 0.0;  // Since the last frame.
  double work_seconds_ = 0.0;
  std::vector<Done> idle_waiters_;
};

}  // namespace upland
