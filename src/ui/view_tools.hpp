#pragma once

#include "ui/panels.hpp"

/// What the 2D and the 3D view share: the tools that take the pointer, and what they draw over the land.
namespace upland {

/// The pointer over a view, whose button is ImGui's last item.
struct ViewPointer {
  std::optional<glm::dvec2> ground;  // Under it.
  double metres_per_pixel = 0.0;     // There.
  /// Nothing for a place that cannot be seen.
  std::function<std::optional<ImVec2>(glm::dvec2)> to_screen;
  bool is_clicked = false;  // Pressed and let go, with no drag between.
};

/// Gives the pointer to whichever tool is in hand. Returns whether that has the left button.
bool use_tools(Ui& ui, ViewPointer& view);
/// Whether a brush is in hand, and may paint here.
bool has_brush(Ui& ui);
void draw_tools(Ui& ui, const ViewPointer& view);

/// A line that follows the ground between its points.
void draw_on_ground(const ViewPointer& view, const Path& line, ImU32 colour, float thickness);
void draw_scale_bar(Ui& ui, double metres_per_pixel);

/// For the 2D map, while a drawing is mended.
void mend_with_pointer(Ui& ui, const ViewPointer& view);
void draw_base_picture(Ui& ui, const ViewPointer& view);

bool design_with_pointer(Ui& ui, const ViewPointer& view);
void draw_layers(Ui& ui, const ViewPointer& view);

/// The ruler, the start of a walk, and the readout of the ground under the pointer.
void draw_measures(Ui& ui, const ViewPointer& view);
/// `height` is in pixels.
void draw_figure(ImVec2 feet, float height);

}  // namespace upland
