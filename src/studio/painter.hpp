#pragma once

#include "studio/scenery.hpp"

namespace upland {

/// Turns the pointer's path over the ground into strokes. Positions are metres east and south.
class Painter {
 public:
  Painter(Context& context, Scenery& scenery) : context_(context), scenery_(scenery) {}

  void press(glm::dvec2 at, float pressure);
  void drag(glm::dvec2 at, float pressure);
  void release();

  [[nodiscard]] double radius() const { return (sculpts ? sculpt_size_ : size_) * scenery_.tiling().extent; }
  void set_radius(double metres);
  [[nodiscard]] std::pair<double, double> radius_range() const;
  /// Whether the brush changes the finished land exactly. Otherwise it sketches, and erosion follows.
  [[nodiscard]] bool is_sculpting() const;
  /// Whether the brush is in hand, and works on what is on view.
  [[nodiscard]] bool can_paint() const;
  [[nodiscard]] bool is_pressed() const { return is_pressed_; }
  /// Whether the view shows the model with fresh dabs on it, rather than the modeller's terrain.
  [[nodiscard]] bool is_sketching() const { return sketch_ != nullptr; }
  void drop_sketch() { sketch_.reset(); }

  bool is_in_hand = false;  // Otherwise dragging turns the view.
  Brush brush = Brush::kRaise;
  bool sculpts = false;  // In the world, brushes always do.
  float strength = 0.5F;
  float softness = 0.9F;
  float height = 300.0F;  // For the set-height brush, in metres.
  float step = 5.0F;      // Of a terrace, in metres.
  int type = 0;

 private:
  [[nodiscard]] Strokes Project::*target() const;
  [[nodiscard]] Dab dab_at(glm::dvec2 at, float pressure) const;
  void add_dab(glm::dvec2 at, float pressure);
  void commit_stroke();

  Context& context_;
  Scenery& scenery_;
  double size_ = 0.08, sculpt_size_ = 0.025;  // Radii, as shares of the extent, so that they suit the next land too.
  bool is_pressed_ = false;
  Stroke stroke_;  // In metres.
  std::size_t strokes_before_ = 0;
  float level_ = 0.0F;  // Where the stroke began.
  std::shared_ptr<Terrain> sketch_;
};

}  // namespace upland
