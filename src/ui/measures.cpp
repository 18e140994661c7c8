// The tools for knowing the ground: their rows in the panel, and their marks in the view.
#include "core/text.hpp"
#include "ui/controls.hpp"
#include "ui/view_tools.hpp"

namespace upland {
namespace {

using Tool = Measurer::Tool;

std::string metres(double length) {
  return (std::abs(length) < 1000.0 ? to_text(length, 1) : grouped(std::round(length))) + " m";
}

void readout(const std::string& words) {
  text(words);
  name_widget(words);
}

void draw_profile(const Measurer::Profile& profile) {
  const auto [low, high] = std::minmax_element(profile.heights.begin(), profile.heights.end());
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(ImGui::GetContentRegionAvail().x, 96.0F);
  ImGui::Dummy(size);
  name_widget("Height profile");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(corner, corner + size, ImGui::GetColorU32(ImGuiCol_Header), 5.0F);
  const Range range = {*low, *high};
  const auto last = static_cast<float>(profile.heights.size() - 1);
  for (std::size_t i = 0; i < profile.heights.size(); ++i)
    canvas.PathLineTo(corner + size * ImVec2(0.02F + 0.96F * static_cast<float>(i) / last,
                                             0.8F - 0.6F * (profile.heights[i] - range.low) * range.inverse_span()));
  canvas.PathStroke(ImGui::GetColorU32(colours::kAccent), 0, 2.0F);
  canvas.AddText(corner + ImVec2(6.0F, 1.0F), ImGui::GetColorU32(colours::kMuted), metres(*high).c_str());
  canvas.AddText(corner + ImVec2(6.0F, size.y - 18.0F), ImGui::GetColorU32(colours::kMuted), metres(*low).c_str());
  readout(metres(profile.length) + " on the map, " + metres(profile.over_ground) + " over the ground");
  readout(metres(profile.climb) + " up, " + metres(profile.descent) + " down, " + to_text(100.0 * profile.steepest, 0) +
          "% at the steepest");
}

void draw_pin(const ViewPointer& view, glm::dvec2 place) {
  const std::optional<ImVec2> at = view.to_screen(place);
  if (!at) return;
  ImGui::GetWindowDrawList()->AddCircleFilled(*at, 5.5F, IM_COL32(20, 20, 24, 255));
  ImGui::GetWindowDrawList()->AddCircleFilled(*at, 3.5F, IM_COL32_WHITE);
}

void draw_ground_readout(Ui& ui, glm::dvec2 at) {
  const bool is_flying = ui.studio.viewer.is_flying();
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {8.0F, 4.0F});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1.0F, 1.0F});
  begin_overlay("##ground", ui.view_corner + ImVec2(10.0F, is_flying ? 10.0F : ui.view_size.y - 54.0F),
                {0.0F, is_flying ? 0.0F : 1.0F}, 0.0F, false);
  const std::string place = metres(at.x) + " east, " + metres(at.y) + " south";
  const std::string ground =
      metres(ui.studio.scenery.ground_within(at)) + " high, " + to_text(ui.studio.measurer.slope_at(at), 0) + "°";
  readout(place + (ui.view_size.x < 800.0F ? "\n" : " · ") + ground);
  ImGui::End();
  ImGui::PopStyleVar(2);
}

}  // namespace

void draw_measure_rows(Ui& ui) {
  Measurer& measurer = ui.studio.measurer;
  for (const auto& [label, tool, help] :
       {std::tuple{"Ruler", Tool::kRuler, "Click points to measure the way through them."},
        {"Figure", Tool::kFigure, "Click to stand a person of 1.8 m there, for scale."},
        {"Reach", Tool::kReach, "Click to see what can be walked to from there."}}) {
    if (button(label, help, measurer.tool == tool, share_of_line(4)))
      measurer.tool = measurer.tool == tool ? Tool::kNone : tool;
    ImGui::SameLine();
  }
  if (button("Clear", "Takes away the ruler, the figure and the starting point.", false, share_of_line(4))) {
    measurer.ruler.clear();
    measurer.figure = measurer.start = std::nullopt;
  }
  if (const Measurer::Profile profile = measurer.profile(); !profile.heights.empty())
    draw_profile(profile);
  else if (measurer.tool != Tool::kNone)
    note("Click on the land.", colours::kAccent);
  checkbox_row("Grid", "Lines a round number of metres apart, through the model's centre.", measurer.shows_grid);
  if (measurer.shows_grid) {
    ImGui::SameLine();
    readout("every " + metres(ui.grid_step));
  }
  checkbox_row("Walkable",
               "Blue can be walked, and red is too steep or too deep. Yellow is cut off from the starting point.",
               measurer.shows_walkable);
  if (measurer.shows_walkable) typed_slider(ui, "Steepest walk", measurer.steepest_walk, 1.0F, 80.0F, "°");
}

void draw_measures(Ui& ui, const ViewPointer& view) {
  const Measurer& measurer = ui.studio.measurer;
  draw_on_ground(view, measurer.ruler, IM_COL32_WHITE, 2.0F);
  for (const glm::dvec2 place : measurer.ruler) draw_pin(view, place);
  if (measurer.start) draw_pin(view, *measurer.start);
  // On a phone there is no pointer until a finger is down, and no room in flight.
  const bool is_cramped = ui.is_cramped() && ui.studio.viewer.is_flying() && ui.tab == Tab::kWorld;
  if (view.ground && !is_cramped) draw_ground_readout(ui, *view.ground);
}

void draw_figure(ImVec2 feet, float height) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  constexpr ImU32 kCoat = IM_COL32(255, 90, 60, 255);
  const auto at = [&](float across, float up) { return feet + ImVec2(across, -up) * height; };
  canvas.AddCircleFilled(at(0.0F, 0.935F), 0.065F * height, kCoat);
  canvas.AddRectFilled(at(-0.1F, 0.85F), at(0.1F, 0.47F), kCoat, 0.04F * height);
  for (const float side : {-1.0F, 1.0F}) {
    canvas.AddLine(at(0.055F * side, 0.5F), at(0.07F * side, 0.0F), kCoat, std::max(0.085F * height, 0.7F));
    canvas.AddLine(at(0.115F * side, 0.82F), at(0.155F * side, 0.45F), kCoat, std::max(0.055F * height, 0.5F));
  }
  // From afar it is a speck, which needs pointing out.
  if (height < 12.0F) canvas.AddCircle(at(0.0F, 0.5F), 10.0F, kCoat, 24, 1.5F);
  const float top = std::max(height, 0.5F * height + 10.0F);
  canvas.AddText(feet - ImVec2(0.5F * ImGui::CalcTextSize("1.8 m").x, top + 19.0F), IM_COL32_WHITE, "1.8 m");
  list_widget("Figure of 1.8 m", feet - ImVec2(4.0F, std::max(height, 4.0F)), feet + ImVec2(4.0F, 0.0F));
}

}  // namespace upland
