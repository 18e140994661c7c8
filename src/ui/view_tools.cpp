// What the 2D and the 3D view share: painting with the pointer, the lines' handles, and the scale bar.
#include "ui/controls.hpp"
#include "ui/input.hpp"

namespace upland {

bool paint_with_pointer(Ui& ui, std::optional<glm::dvec2> ground, double metres_per_pixel) {
  Painter& painter = ui.studio.painter;
  if (!ImGui::IsMouseDown(0)) painter.release();
  const bool needs_model = painter.tool != Painter::Tool::kBrush || painter.brush >= Brush::kProtect;
  if (ui.tab != Tab::kPaint || painter.tool == Painter::Tool::kNone || (needs_model && ui.studio.viewer.is_flying()) ||
      ui.studio.other() || !ui.studio.scenery.is_ready())
    return false;
  if (ground && ImGui::IsItemClicked(0))
    painter.press(*ground, input::extras().pressure, 12.0 * metres_per_pixel);
  else if (ground && ImGui::IsMouseDragging(0, 2.0F))
    painter.drag(*ground, input::extras().pressure);
  return true;
}

void draw_lines(Ui& ui, const std::function<std::optional<ImVec2>(glm::dvec2)>& to_screen) {
  const Painter& painter = ui.studio.painter;
  if (ui.tab != Tab::kPaint || painter.tool < Painter::Tool::kRidge) return;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const auto place = [&](const LinePoint& point) {
    return to_screen(glm::dvec2(point.x, point.y) * ui.studio.scenery.tiling().extent);
  };
  const std::vector<Line> lines = read_lines(ui.recipe());
  for (int index = 0; index < static_cast<int>(lines.size()); ++index) {
    const ImU32 colour = lines[index].is_river ? IM_COL32(110, 200, 255, 255) : ImGui::GetColorU32(colours::kAccent);
    for (const LinePoint& point : trace_line(lines[index], 0.02F)) {
      if (const auto at = place(point)) canvas.PathLineTo(*at);
    }
    canvas.PathStroke(colour, 0, 2.0F);
    for (int point = 0; point < static_cast<int>(lines[index].points.size()); ++point) {
      const auto at = place(lines[index].points[point]);
      if (!at) continue;
      canvas.AddCircleFilled(*at, 7.0F, IM_COL32(20, 20, 24, 255));
      canvas.AddCircleFilled(*at, 5.0F, painter.selected() == glm::ivec2(index, point) ? IM_COL32_WHITE : colour);
    }
  }
}

void draw_scale_bar(Ui& ui, double metres_per_pixel) {
  if (!ui.recipe().is_on("view.scale_bar") || !(metres_per_pixel > 0.0)) return;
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
