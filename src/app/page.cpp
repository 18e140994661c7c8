#include "app/page.hpp"

#include <emscripten/emscripten.h>

namespace upland {

void Page::set_clock() { studio.context.now = emscripten_get_now() / 1000.0; }

double Page::seconds_on_clock() const { return emscripten_get_now() / 1000.0 - studio.context.now; }

void Page::set_context_lost(bool lost) {
  if (std::exchange(is_lost_, lost) == lost) return;
  if (lost) {
    can_back_off_ = studio.display.back_off();
    interface.end_picture_request();
  }
  studio.display.set_context_lost(lost);
  studio.gallery.clear();
  studio.display.overlay = {};
  interface.set_context_lost(lost);
}

void Page::recover_memory() {
  set_context_lost(true);
  if (!can_back_off_) throw Error("The graphics have run out of memory, even at the lowest quality. Close other tabs.");
  set_context_lost(false);
  handle(
      [&] { studio.context.tell("The graphics ran out of memory, so the quality is lower. Nothing was lost.", true); });
}

void Page::obey_input() {
  constexpr int kMostBuilds = 64;
  if (is_lost_ || gl::is_context_lost() || layout_size_.x <= 0.0) return;
  // ImGui takes one change of each button in a frame, and acts on a key in the frame after.
  for (int build = 0, spare = 1; build < kMostBuilds && (Interface::has_input_queued() || spare-- > 0); ++build)
    handle([&] { interface.build(layout_size_, pixel_ratio_, 1e-4); });
}

void Page::save_picture() {
  interface.end_picture_request();
  frames_owed_ = std::max(frames_owed_, 2);
  const Picture picture = studio.display.read_shown();
  const ByteView bytes = upland::as_bytes(picture.samples());
  studio.context.host.call<void>("savePicture", safe_file_name(studio.context.document.project().name) + "-view.png",
                                 picture.width(), Js(emscripten::typed_memory_view(bytes.size(), bytes.data())));
}

bool Page::frame(double width, double height, double pixel_ratio) {
  set_clock();
  Context& context = studio.context;
  const double seconds = std::clamp(context.now - std::exchange(last_frame_, context.now), 1e-4, 0.5);
  layout_size_ = {width, height};
  pixel_ratio_ = static_cast<float>(pixel_ratio);
  if (is_lost_) return false;
  bool is_shown = true;
  try {
    const bool has_panels =
        frames_owed_ > 0 || interface.needs_frames() || studio.viewer.is_moving() || studio.display.is_animated();
    frames_owed_ = std::max(frames_owed_ - 1, 0);
    if (has_panels) interface.build(layout_size_, pixel_ratio_, seconds);
    studio.update();
    const glm::ivec4 view = glm::round(interface.view_rectangle() * static_cast<float>(pixel_ratio));
    const Size size = {std::max(view.z, 1), std::max(view.w, 1)};
    studio.viewer.is_held = interface.holds_viewer();
    studio.viewer.update(seconds, {std::max(round_to_int(size.width / pixel_ratio), 1),
                                   std::max(round_to_int(size.height / pixel_ratio), 1)});
    if (!interface.shows_scene()) studio.display.skip();
    studio.display.picture = interface.picture_request();
    const bool has_drawn = interface.shows_scene() && studio.display.draw(size);
    if (gl::ran_out_of_memory()) {
      recover_memory();
      return true;
    }
    is_shown = !interface.shows_scene() || studio.display.is_settled();
    if (interface.shows_scene() && is_shown && studio.display.picture) save_picture();
    if (has_panels || has_drawn) {
      glBindFramebuffer(GL_FRAMEBUFFER, 0);
      glClearColor(0.075F, 0.082F, 0.095F, 1.0F);
      glClear(GL_COLOR_BUFFER_BIT);
      glViewport(view.x, round_to_int(height * pixel_ratio) - view.y - size.height, size.width, size.height);
      if (interface.shows_scene()) studio.display.present(size);
      interface.draw();
    }
    if (has_drawn) work_seconds_ = event_seconds_ + seconds_on_clock();
    event_seconds_ = 0.0;
  } catch (const std::exception& fault) {
    // Whatever fails on a lost context is made again once that is restored.
    if (!gl::is_context_lost()) context.host.call<void>("fail", fault_message(fault));
    return false;
  }
  if (studio.display.has_drawn() && !std::exchange(was_ready_, true)) context.host.call<void>("ready");
  const bool is_computed =
      !studio.modeller.is_waiting() && !studio.gallery.is_busy() && !context.worker("files").is_busy();
  if (is_computed && is_shown && was_ready_ && frames_owed_ == 0 && !Interface::has_input_queued() &&
      (!studio.history.is_saving() || context.document.in_gesture())) {
    for (const Done& done : std::exchange(idle_waiters_, {}))
      done(studio.modeller.is_stopped() ? "The terrain was not finished." : "");
  }
  return frames_owed_ > 0 || (!is_shown && studio.scenery.is_ready()) || interface.needs_frames() ||
         studio.viewer.is_moving() || (studio.display.is_animated() && interface.shows_scene()) ||
         (studio.modeller.is_waiting() && context.document.in_gesture());
}

}  // namespace upland
