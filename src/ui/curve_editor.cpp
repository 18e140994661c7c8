#include "core/order.hpp"
#include "kernels/curve.hpp"
#include "ui/controls.hpp"
#include "ui/touch.hpp"

namespace upland {

void curve_editor(Ui& ui, const Parameter& declared) {
  constexpr float kInset = 9.0F;
  Table table = std::get<Table>(ui.recipe().get(declared.key));
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, 112.0F);
  const ImVec2 origin = corner + ImVec2(kInset, size.y - kInset);
  const ImVec2 scale(size.x - 2 * kInset, 2 * kInset - size.y);
  const auto to_screen = [&](float x, float y) { return origin + ImVec2(x, y) * scale; };
  const auto row_at_pointer = [&](double min_x, double max_x) {
    const ImVec2 at = (ImGui::GetMousePos() - origin) / scale;
    return Row{std::clamp(std::round(at.x * 1e3) / 1e3, min_x, std::max(min_x, max_x)),
               std::clamp(std::round(at.y * 1e3) / 1e3, 0.0, 1.0)};
  };

  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(corner, corner + size, ImGui::GetColorU32(ImGuiCol_Header), 5.0F);
  std::vector<CurvePoint> points;
  for (const Row& row : table) points.push_back({cell_number(row, 0), cell_number(row, 1)});
  const MonotoneCurve curve(points);
  for (int i = 0; i <= 64; ++i)
    canvas.PathLineTo(to_screen(static_cast<float>(i) / 64.0F, curve(static_cast<float>(i) / 64.0F)));
  canvas.PathStroke(ImGui::GetColorU32(colours::kAccent), 0, 2.0F);

  bool changed = false;
  for (std::size_t i = 0; i < points.size() && !changed; ++i) {
    const ImVec2 at = to_screen(points[i].x, points[i].y);
    ImGui::SetCursorScreenPos(at - ImVec2(kInset, kInset));
    ImGui::InvisibleButton(("Curve point " + std::to_string(i + 1)).c_str(), {2 * kInset, 2 * kInset});
    touch::claim();
    canvas.AddCircleFilled(at, ImGui::IsItemHovered() || ImGui::IsItemActive() ? 6.5F : 4.5F,
                           ImGui::GetColorU32(ImGuiCol_Text));
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(0, 1.0F)) {
      table[i] = row_at_pointer(i > 0 ? std::min(points[i - 1].x + 0.01, 1.0) : 0.0,
                                i + 1 < points.size() ? points[i + 1].x - 0.01 : 1.0);
      changed = true;
    } else if (ImGui::IsItemClicked(1) && table.size() > 1) {
      table.erase(table.begin() + static_cast<int>(i));
      changed = true;
    }
  }
  ImGui::SetCursorScreenPos(corner);
  if (ImGui::InvisibleButton("Curve", size) && static_cast<double>(table.size()) < declared.max) {
    table.push_back(row_at_pointer(0.0, 1.0));
    put_in_order(table);
    changed = true;
  }
  tooltip("Low ground is on the left. Drag a point, click to add one, or right-click to remove one.");
  if (changed) ui.context.set({{std::string(declared.key), table}}, true);
}

}  // namespace upland
