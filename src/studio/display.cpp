#include "studio/display.hpp"

namespace upland {
namespace {

/// A machine that needs longer than this for a frame is not asked to animate a view that is standing still.
constexpr double kSlowFrame = 0.06;

Size within_pixels(Size size, double most) {
  const double scale = std::min({std::sqrt(most / size.count()), 1.0, 1.0 * gl::max_texture_side() / size.longer()});
  return {std::max(round_to_int(size.width * scale), 1), std::max(round_to_int(size.height * scale), 1)};
}

}  // namespace

Display::Display(Context& context, Scenery& scenery, const Viewer& viewer)
    : context_(context),
      scenery_(scenery),
      viewer_(viewer),
      is_software_(context.host["isSoftware"].as<bool>()),
      automatic_(is_software_ ? Quality::kLow : Quality::kHigh) {}

void Display::set_context_lost(bool lost) {
  is_lost_ = lost;
  is_settled_ = false;
  renderer_.reset();
  unfinished_.reset();
}

void Display::measure_last_frame() {
  if (!std::exchange(awaits_measure_, false)) return;
  frame_seconds_ = context_.now - drawn_at_;
  if (last_.quality != automatic_) return;
  slow_frames_ = frame_seconds_ > 0.03 ? slow_frames_ + 1 + static_cast<int>(std::min(frame_seconds_ * 20.0, 3.0))
                                       : std::max(slow_frames_ - 1, 0);
  quick_frames_ = frame_seconds_ < 0.019 && !is_software_ ? quick_frames_ + 1 : 0;
  const int change = slow_frames_ > 20 && automatic_ > Quality::kLow ? -1
                     : quick_frames_ > 180 && automatic_ < ceiling_  ? 1
                                                                     : 0;
  if (change == 0) return;
  // One fall may be a hiccup, so the way back up stays open until the same quality has failed twice.
  if (change < 0 && std::exchange(has_fallen_, true)) ceiling_ = static_cast<Quality>(static_cast<int>(automatic_) - 1);
  automatic_ = static_cast<Quality>(static_cast<int>(automatic_) + change);
  slow_frames_ = quick_frames_ = 0;
}

Frame Display::plan(Size size, bool is_still) const {
  const Recipe& recipe = scenery_.project().recipe;
  const std::string& asked = recipe.text("view.quality");
  Quality quality = asked == "low"      ? Quality::kLow
                    : asked == "medium" ? Quality::kMedium
                    : asked == "high"   ? Quality::kHigh
                                        : automatic_;
  // A still picture is drawn once, so it can afford more.
  if (is_still && asked == "auto") quality = std::max(quality, Quality::kMedium);
  const double pixels = is_still ? std::array{1.2e6, 2.3e6, 8.5e6}[static_cast<int>(quality)]
                                 : std::array{is_software_ ? 1.3e5 : 6e5, 1.5e6, 4.2e6}[static_cast<int>(quality)];
  return {recipe, viewer_.camera,       within_pixels(size, pixels), quality, last_.time, viewer_.focus(),
          brush,  inspection.wireframe, inspection.colour_by_level,  grid,    overlay};
}

bool Display::draw(Size size) {
  // A software renderer takes pictures faster than it can draw them, and would starve the workers with its backlog.
  if (unfinished_ && !unfinished_->is_passed()) return is_settled_ = false;
  unfinished_.reset();
  measure_last_frame();
  if (is_lost_ || !scenery_.is_ready()) return is_settled_ = is_animated_ = false;
  const double now = context_.now;
  const bool is_slow = is_software_ || frame_seconds_ > kSlowFrame;
  const bool is_moved = !renderer_ || viewer_.camera != last_.camera || brush != last_.brush || grid != last_.grid ||
                        overlay != last_.overlay || scenery_.project().recipe != last_.recipe ||
                        inspection != last_inspection_;
  if (is_moved) moved_at_ = now;
  if (!inspection.frozen) frozen_camera_ = viewer_.camera;
  is_animated_ = viewer_.is_flying() && !is_slow;

  const double pause = context_.document.in_gesture() ? 1.0 : is_slow ? 0.25 : 0.1;
  const bool is_resting = now - moved_at_ > pause && !viewer_.is_moving();
  const Quality usual = plan(size, false).quality;
  const SelectionOptions options{within_pixels(size, 2.1e6),
                                 usual == Quality::kLow && !is_resting ? 12.0
                                 : usual == Quality::kHigh             ? 3.0
                                                                       : 4.5,
                                 scenery_.tiling().block ? 1.2 : 3.0,
                                 viewer_.pilot.velocity,
                                 wave_height(scenery_.project().recipe),
                                 inspection.level_of_detail,
                                 inspection.culling,
                                 is_slow ? now + 1.0 : now};
  const Selection selection = scenery_.select(frozen_camera_, options, is_slow ? 0.06 : is_moved ? 0.003 : 0.01);
  const bool is_loaded = scenery_.pending() == 0 && !selection.is_fading;
  const bool is_still = is_resting && is_loaded && !is_animated_;
  Frame frame = plan(size, is_still);
  if (is_animated_ || viewer_.is_moving()) frame.time += std::min(now - drawn_at_, 0.25);
  const bool is_changed =
      frame != last_ || scenery_.cache().revision() != last_tiles_ || selection.is_fading || has_upkeep_;
  is_settled_ = is_loaded && (is_still || is_animated_) && !is_moved;
  // While tiles arrive, a slow machine spends most of its time on them rather than on pictures of them.
  if (!is_moved && (!is_changed || (is_slow && !is_still && now - drawn_at_ < std::max(6.0 * frame_seconds_, 0.5))))
    return false;

  if (!renderer_) renderer_ = std::make_unique<Renderer>(scenery_.cache());
  has_upkeep_ = renderer_->draw(frame, scenery_.tiling(), scenery_.cache(), selection, is_still || !has_drawn());
  if (is_software_) unfinished_.emplace();
  is_settled_ = is_settled_ && !has_upkeep_ && !unfinished_;
  last_ = std::move(frame);
  last_inspection_ = inspection;
  last_tiles_ = scenery_.cache().revision();
  drawn_at_ = now;
  awaits_measure_ = !is_still;
  ++frames_;
  return true;
}

}  // namespace upland
