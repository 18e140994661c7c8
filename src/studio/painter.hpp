#pragma once

#include "project/lines.hpp"
#include "studio/scenery.hpp"

namespace upland {

/// Turns the pointer's path over the ground into strokes and lines. Positions are metres east and south.
class Painter {
 public:
  enum class Tool { kNone, kBrush, kRidge, kRiver };

  Painter(Context& context, Scenery& scenery) : context_(context), scenery_(scenery) {}

  /// `reach` is how near, in metres, a press must be to grab a line's point.
  void press(glm::dvec2 at, float pressure, double reach);
  void drag(glm::dvec2 at, float pressure);
  void release();
  /// The next press starts a new line.
  void end_line() { selected_.reset(); }
  void remove_selected_point();
  void set_ridge_height(float share, bool in_gesture);

  [[nodiscard]] double radius() const { return (sculpts ? sculpt_size_ : size_) * scenery_.tiling().extent; }
  void set_radius(double metres);
  [[nodiscard]] std::pair<double, double> radius_range() const;
  /// Whether the brush changes the finished land exactly. Otherwise it sketches, and erosion follows.
  [[nodiscard]] bool is_sculpting() const;
  /// Whether the tool in hand works on what is on view.
  [[nodiscard]] bool can_paint() const;
  [[nodiscard]] bool is_pressed() const { return is_pressed_; }
  /// Whether the view shows the model with fresh dabs on it, rather than the modeller's terrain.
  [[nodiscard]] bool is_sketching() const { return sketch_ != nullptr; }
  void drop_sketch() { sketch_.reset(); }
  /// The line and the point in it.
  [[nodiscard]] std::optional<glm::ivec2> selected() const { return selected_; }

  Tool tool = Tool::kNone;
  Brush brush = Brush::kRaise;
  bool sculpts = false;  // In the world, brushes always do.
  float strength = 0.5F;
  float softness = 0.9F;
  float height = 300.0F;  // For the set-height brush, in metres.
  float step = 5.0F;      // Of a terrace, in metres.
  float ridge_height = 0.85F;
  int type = 0;

 private:
  [[nodiscard]] Strokes Project::*target() const;
  [[nodiscard]] Dab dab_at(glm::dvec2 at, float pressure) const;
  void add_dab(glm::dvec2 at, float pressure);
  void commit_stroke();
  void press_line(glm::dvec2 at, double reach);
  void store(const std::vector<Line>& lines, bool in_gesture);

  Context& context_;
  Scenery& scenery_;
  double size_ = 0.08, sculpt_size_ = 0.025;  // Radii, as shares of the extent, so that they suit the next land too.
  bool is_pressed_ = false;
  Stroke stroke_;  // In metres.
  std::size_t strokes_before_ = 0;
  float level_ = 0.0F;  // Where the stroke began.
  std::shared_ptr<Terrain> sketch_;
  std::optional<glm::ivec2> selected_;
};

}  // namespace upland
