#include "studio/display.hpp"

namespace upland {
namespace {

constexpr int kFewSamples = 4;

Quality quality_at(Pacer::Level level) {
  return level == Pacer::Level::kHigh     ? Quality::kHigh
         : level == Pacer::Level::kMedium ? Quality::kMedium
                                          : Quality::kLow;
}

Size within_pixels(Size size, double most) {
  const double scale = std::min({std::sqrt(most / size.count()), 1.0, 1.0 * gl::max_texture_side() / size.longer()});
  return {std::max(round_to_int(size.width * scale), 1), std::max(round_to_int(size.height * scale), 1)};
}

}  // namespace

Display::Display(Context& context, Scenery& scenery, const Viewer& viewer)
    : context_(context), scenery_(scenery), viewer_(viewer) {}

void Display::set_context_lost(bool lost) {
  is_lost_ = lost;
  is_settled_ = false;
  renderer_.reset();
  pacer_.discard_timings();
  pacer_.tick(context_.now, static_cast<int>(std::exchange(unfinished_, {}).size()));
}

bool Display::back_off() {
  ceiling_for_ = scenery_.project().recipe->view.quality;
  if (ceiling_ == Pacer::Level::kLeast) return false;
  // Each quality's level is one above its own number. The least is so coarse that it takes a further fault.
  ceiling_ =
      static_cast<Pacer::Level>(std::min(static_cast<int>(ceiling_) - 1, std::max(static_cast<int>(planned_), 1)));
  return true;
}

bool Display::keep_pace() {
  const bool is_hidden = context_.host.call<bool>("isHidden");
  if (is_hidden) pacer_.discard_timings();
  const int finished = index_where(unfinished_, [](const gl::Fence& own) { return !own.is_passed(); });
  pacer_.tick(context_.now, finished);
  unfinished_.erase(unfinished_.begin(), unfinished_.begin() + finished);
  const std::string& asked = scenery_.project().recipe->view.quality;
  is_paced_ = asked == "auto" || asked == "low";
  if (asked != ceiling_for_) ceiling_ = Pacer::Level::kHigh;
  pacer_.set_top(std::min(ceiling_, !is_paced_       ? Pacer::Level::kLeast
                                    : asked == "low" ? Pacer::Level::kLow
                                                     : Pacer::Level::kHigh));
  return pacer_.is_climbing() && !is_hidden;
}

Frame Display::plan(Size size, bool is_still) const {
  const Recipe& recipe = scenery_.project().recipe;
  const std::string& asked = recipe->view.quality;
  Quality quality = asked == "low"      ? Quality::kLow
                    : asked == "medium" ? Quality::kMedium
                    : asked == "high"   ? Quality::kHigh
                                        : quality_at(pacer_.level());
  // A still picture is drawn once, so it can afford more.
  if (is_still && asked == "auto") quality = quality == Quality::kLow ? Quality::kMedium : Quality::kHigh;
  quality = std::min(quality, quality_at(ceiling_));
  const double pixels =
      is_still && ceiling_ > Pacer::Level::kLeast
          ? std::array{1.2e6, 2.3e6, 8.5e6}[static_cast<int>(quality)]
          : std::array{pacer_.level() == Pacer::Level::kLeast ? 1.3e5 : 6e5, 1.5e6, 4.2e6}[static_cast<int>(quality)];
  const bool is_for_saving = is_still && picture && *picture != Size{};
  return {recipe,
          viewer_.camera,
          is_for_saving ? within_pixels(*picture, picture->count()) : within_pixels(size, pixels),
          quality,
          last_.time,
          viewer_.focus(),
          brush,
          inspection.wireframe,
          inspection.colour_by_level,
          grid,
          overlay,
          scenery_.terrain()->works,
          assets_};
}

int Display::samples_wanted(bool is_slow) const {
  constexpr int kSamples = 24;

  const Recipe& recipe = scenery_.project().recipe;
  const std::string& asked = recipe->view.quality;
  // Each frame holds a slow machine up for seconds, so there it must be asked for.
  if (!recipe->view.antialiasing || asked == "low" || (is_slow && asked != "high")) return 0;
  return is_slow ? kFewSamples : kSamples;
}

void Display::ask_for_assets() {
  constexpr double kRetrySeconds = 60.0;
  Worker& worker = context_.worker("assets");
  if (assets_ || worker.is_busy() || context_.now < may_ask_at_) return;
  worker.run<AssetsJob>(
      {}, [this](ViewAssets assets) { assets_ = std::make_shared<const ViewAssets>(std::move(assets)); },
      // The land shows without them, and whatever else needs that download says so.
      [this](const std::string&) { may_ask_at_ = context_.now + kRetrySeconds; });
}

bool Display::draw(Size size) {
  if (is_lost_ || !scenery_.is_ready()) return is_settled_ = is_animated_ = false;
  const bool is_on_trial = keep_pace();
  if (!pacer_.may_draw()) return is_settled_ = false;
  const double now = context_.now;
  const bool is_slow = pacer_.is_slow() || (is_paced_ && pacer_.level() == Pacer::Level::kLeast);
  const bool is_moved = !renderer_ || viewer_.camera != last_.camera || brush != last_.brush || grid != last_.grid ||
                        overlay != last_.overlay || scenery_.project().recipe != last_.recipe ||
                        inspection != last_inspection_;
  if (is_moved) moved_at_ = now;
  if (!inspection.frozen) frozen_camera_ = viewer_.camera;
  is_animated_ = viewer_.is_flying() && !is_slow && !picture;

  const double pause = context_.document.in_gesture() ? 1.0 : is_slow ? 0.25 : 0.1;
  const bool is_resting = now - moved_at_ > pause && !viewer_.is_moving();
  const Quality usual = plan(size, false).quality;
  const SelectionOptions options{within_pixels(picture && *picture != Size{} ? *picture : size, 2.1e6),
                                 usual == Quality::kLow && !is_resting ? 12.0
                                 : usual == Quality::kHigh             ? 3.0
                                                                       : 4.5,
                                 scenery_.tiling().block ? 1.2 : 3.0,
                                 viewer_.pilot.velocity,
                                 wave_height(scenery_.project().recipe),
                                 inspection.level_of_detail,
                                 inspection.culling,
                                 is_slow ? now + 1.0 : now};
  const Selection selection = scenery_.select(frozen_camera_, options,
                                              is_slow && !is_on_trial ? 0.06
                                              : is_moved              ? 0.003
                                                                      : 0.01);
  if (has_drawn()) ask_for_assets();
  const bool is_loaded =
      has_drawn() && scenery_.pending() == 0 && !selection.is_fading && !context_.worker("assets").is_busy();
  // Until now, the workers and the tiles were taking their share of the machine.
  if (is_loaded && is_resting && !std::exchange(has_loaded_, true)) {
    pacer_.climb_again();
    return is_settled_ = false;
  }
  const bool is_still = is_resting && is_loaded && !is_animated_ && !is_on_trial;
  Frame frame = plan(size, is_still);
  const bool is_new =
      frame != last_ || scenery_.cache().revision() != last_tiles_ || selection.is_fading || has_upkeep_;
  if (is_animated_ || viewer_.is_moving()) frame.time += std::min(now - drawn_at_, 0.25);
  const int samples = is_resting && is_loaded && !is_on_trial ? samples_wanted(is_slow) : 0;
  // A still picture can cost far more than a moving one, and the GPU must soon be free again.
  constexpr double kRefiningSeconds = 1.5;
  if (is_new) changed_at_ = now;
  const bool has_time = picture || samples_ < kFewSamples || now - changed_at_ < kRefiningSeconds;
  const bool is_changed = is_new || frame.time != last_.time || (samples_ < samples && has_time);
  is_settled_ = is_loaded && (is_still ? pacer_.is_idle() : is_animated_) && !is_moved && !is_on_trial;
  // While tiles arrive, a slow machine spends most of its time on them rather than on pictures of them.
  const bool can_wait = is_slow && !is_still && now - drawn_at_ < std::max(6.0 * pacer_.frame_seconds(), 0.5);
  if (!is_moved && !is_on_trial && (!is_changed || can_wait)) return false;

  // Waves and clouds go on moving, and would be smeared by a longer memory.
  constexpr int kSamplesInMotion = 6;
  frame.sample = samples_ = samples == 0 ? 0 : is_new ? 1 : samples_ + 1;
  frame.samples_kept = is_animated_ ? kSamplesInMotion : samples;
  planned_ = frame.quality;
  if (!renderer_) renderer_ = std::make_unique<Renderer>(scenery_.cache());
  has_upkeep_ = renderer_->draw(frame, scenery_.tiling(), scenery_.cache(), selection, is_still || !has_drawn());
  unfinished_.emplace_back();
  pacer_.drew(now, !is_still);
  is_settled_ = is_settled_ && !has_upkeep_ && !is_still;
  last_ = std::move(frame);
  last_.sample = last_.samples_kept = 0;
  last_inspection_ = inspection;
  last_tiles_ = scenery_.cache().revision();
  drawn_at_ = now;
  ++frames_;
  return true;
}

}  // namespace upland
