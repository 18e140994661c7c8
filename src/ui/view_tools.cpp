#include "ui/view_tools.hpp"

#include <imgui_internal.h>
#include "ui/controls.hpp"
#include "ui/input.hpp"

namespace upland {
namespace {

bool can_use_tools(Ui& ui) { return !ui.studio.other() && ui.studio.scenery.is_ready(); }

}  // namespace

bool has_brush(Ui& ui) { return ui.tab == Tab::kPaint && can_use_tools(ui) && ui.studio.painter.can_paint(); }

bool use_tools(Ui& ui, ViewPointer& view) {
  Painter& painter = ui.studio.painter;
  view.is_clicked =
      ImGui::IsItemDeactivated() && ImGui::IsMouseReleased(0) && !ImGui::IsMouseDragPastThreshold(0, 5.0F);
  if (!ImGui::IsMouseDown(0)) painter.release();
  if (!can_use_tools(ui)) return false;
  if (ui.tab == Tab::kView && view.is_clicked && view.ground) ui.studio.measurer.place(*view.ground);
  mend_with_pointer(ui, view);
  if (!has_brush(ui)) return design_with_pointer(ui, view);
  if (view.ground && ImGui::IsItemClicked(0))
    painter.press(*view.ground, input::extras().pressure);
  else if (view.ground && ImGui::IsMouseDragging(0, 2.0F))
    painter.drag(*view.ground, input::extras().pressure);
  return true;
}

void draw_tools(Ui& ui, const ViewPointer& view) {
  if (can_use_tools(ui)) draw_layers(ui, view);
  draw_measures(ui, view);
}

void draw_on_ground(const ViewPointer& view, const Path& line, ImU32 colour, float thickness) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const double step = length_of(line) / 80.0 + 1e-9;
  const auto add = [&](glm::dvec2 place) {
    const std::optional<ImVec2> at = view.to_screen(place);
    if (at && (canvas._Path.empty() || ImLengthSqr(*at - canvas._Path.back()) > 9.0F || place == line.back()))
      canvas.PathLineTo(*at);
    if (!at) canvas.PathStroke(colour, 0, thickness);
  };
  for (std::size_t i = 0; i < line.size(); ++i) {
    const int pieces = i > 0 ? 1 + static_cast<int>(glm::distance(line[i - 1], line[i]) / step) : 1;
    for (int piece = 1; piece < pieces; ++piece) add(glm::mix(line[i - 1], line[i], 1.0 * piece / pieces));
    add(line[i]);
  }
  canvas.PathStroke(colour, 0, thickness);
}

void draw_scale_bar(Ui& ui, double metres_per_pixel) {
  if (!ui.recipe()->view.scale_bar || !(metres_per_pixel > 0.0)) return;
  const double most = 150.0 * metres_per_pixel;
  const double power = std::pow(10.0, std::floor(std::log10(most)));
  const double metres = power * (most >= 5.0 * power ? 5.0 : most >= 2.0 * power ? 2.0 : 1.0);
  const std::string label = metres >= 1000.0 ? to_text(metres / 1000.0) + " km" : to_text(metres, 3) + " m";
  const ImVec2 right = ui.view_corner + ui.view_size - ImVec2(20.0F, 18.0F);
  const ImVec2 left = right - ImVec2(static_cast<float>(metres / metres_per_pixel), 0.0F);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  for (const auto& [shift, colour] :
       {std::pair{ImVec2(1, 1), IM_COL32(0, 0, 0, 150)}, {ImVec2(0, 0), IM_COL32(255, 255, 255, 225)}}) {
    const std::array<ImVec2, 4> bar = {left + shift - ImVec2(0, 6), left + shift, right + shift,
                                       right + shift - ImVec2(0, 6)};
    canvas.AddPolyline(bar.data(), 4, colour, 0, 1.5F);
    canvas.AddText((left + right - ImGui::CalcTextSize(label.c_str())) * 0.5F + shift - ImVec2(0, 12), colour,
                   label.c_str());
  }
}

}  // namespace upland
