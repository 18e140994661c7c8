#pragma once

#include "ui/controls.hpp"
#include "ui/panel_renderer.hpp"
#include "ui/panels.hpp"

namespace upland {

/// Owns ImGui, and lays the panels out.
class Interface {
 public:
  explicit Interface(Studio& studio);

  /// Plays the queued input through the panels. `size` is in layout pixels.
  void build(glm::dvec2 size, float pixel_ratio, double seconds);
  void draw();
  void set_context_lost(bool lost);
  void set_flying(bool flying) { ui_.set_flying(flying); }

  /// Left, top, width and height.
  [[nodiscard]] glm::vec4 view_rectangle() const {
    return {ui_.view_corner.x, ui_.view_corner.y, ui_.view_size.x, ui_.view_size.y};
  }
  [[nodiscard]] bool shows_scene() const { return !ui_.shows_map || !ui_.studio.display.has_drawn(); }
  [[nodiscard]] static bool has_input_queued();
  /// Whether the panels will change without any further event.
  [[nodiscard]] bool needs_frames() const;
  /// The size of the picture that the user is waiting for: an empty one for the view's own.
  [[nodiscard]] std::optional<Size> picture_request() const {
    return ui_.wants_picture ? std::optional(ui_.picture_size) : std::nullopt;
  }
  /// Whether the user is waiting for a picture, or choosing what to export, of the place where they are.
  [[nodiscard]] bool holds_viewer() const { return ui_.wants_picture || ui_.dialog == Dialog::kExport; }
  void end_picture_request() { ui_.wants_picture = false; }

 private:
  void lay_out(ImVec2 size);
  void draw_side_panel();
  void draw_dialog();
  void obey_shortcuts();
  void move_focus() const;

  Ui ui_;
  std::optional<PanelRenderer> renderer_;
  bool was_typing_ = false;
  bool was_in_menu_ = false;
  bool is_key_held_ = false;
};

}  // namespace upland
