#pragma once

#include "render/renderer.hpp"
#include "scene/pacer.hpp"
#include "studio/viewer.hpp"

namespace upland {

/// Switches for looking at how the engine works. They are no part of the project.
struct Inspection {
  bool level_of_detail = true;
  bool culling = true;
  bool wireframe = false;
  bool colour_by_level = false;
  bool frozen = false;  // Tiles and patches stay as chosen for the place where this was set.

  bool operator==(const Inspection&) const = default;
};

/// Decides when the 3D view is drawn again, and how well: never while nothing changes, and as well as there is time
/// for.
class Display {
 public:
  Display(Context& context, Scenery& scenery, const Viewer& viewer);

  /// Returns whether it drew. `size` is in device pixels.
  bool draw(Size size);
  void present(Size size) {
    if (renderer_) renderer_->present(size);
  }
  void set_context_lost(bool lost);
  /// After a fault of the GPU's, keeps below the last frame's quality until the user chooses another. False if that was
  /// the least already.
  bool back_off();
  /// In place of draw(), while the view is out of sight.
  void skip() { pacer_.discard_timings(); }

  /// Whether the picture is the finished one for the view as it is.
  [[nodiscard]] bool is_settled() const { return is_settled_; }
  [[nodiscard]] bool is_animated() const { return is_animated_; }
  [[nodiscard]] bool has_drawn() const { return frames_ > 0; }
  [[nodiscard]] int frames() const { return frames_; }
  [[nodiscard]] DrawCounts counts() const { return renderer_ ? renderer_->counts() : DrawCounts{}; }
  [[nodiscard]] double frame_seconds() const { return pacer_.frame_seconds(); }
  [[nodiscard]] Quality quality() const { return last_.quality; }
  [[nodiscard]] Picture read_shown() { return renderer_ ? renderer_->read_shown() : Picture{}; }

  Inspection inspection;
  glm::dvec4 brush{};  // For these, see Frame.
  double grid = 0.0;
  Overlay overlay;
  /// While this is set, the view stands still and is drawn for saving: at this size, or if it is empty at its own.
  std::optional<Size> picture;

 private:
  void ask_for_assets();
  /// Returns whether the pacer wants frames to time.
  bool keep_pace();
  /// How many frames make up the picture of a view at rest; 0 for a single, plain one.
  [[nodiscard]] int samples_wanted(bool is_slow) const;
  [[nodiscard]] Frame plan(Size size, bool is_still) const;

  Context& context_;
  Scenery& scenery_;
  const Viewer& viewer_;
  std::unique_ptr<Renderer> renderer_;
  std::shared_ptr<const ViewAssets> assets_;
  double may_ask_at_ = -INFINITY;
  Pacer pacer_;
  std::vector<gl::Fence> unfinished_;  // One after each frame.
  bool is_paced_ = true;               // Or else the user has fixed the quality.
  bool has_loaded_ = false;
  bool is_lost_ = false;
  Pacer::Level ceiling_ = Pacer::Level::kHigh;
  std::string ceiling_for_;  // The view.quality that it was lowered under.

  Quality planned_ = Quality::kHigh;  // Of the last frame that was begun.
  Frame last_;                        // Its sample is left at 0.
  int samples_ = 0;
  Inspection last_inspection_;
  Camera frozen_camera_;
  std::uint64_t last_tiles_ = 0;
  double drawn_at_ = -1.0;
  double moved_at_ = -1.0;
  double changed_at_ = -1.0;
  bool has_upkeep_ = false;
  bool is_settled_ = false;
  bool is_animated_ = false;
  int frames_ = 0;
};

}  // namespace upland
