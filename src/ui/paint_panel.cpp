#include "ui/controls.hpp"

namespace upland {
namespace {

void draw_tool_buttons(Ui& ui) {
  constexpr std::array<std::pair<const char*, const char*>, 8> kBrushes = {
      {{"Raise", "Builds the ground up."},
       {"Lower", "Digs the ground down."},
       {"Smooth", "Evens out bumps."},
       {"Flatten", "Levels to the height where the stroke begins."},
       {"Set height", "Levels to a height of your choice."},
       {"Type", "Paints a kind of ground."},
       {"Protect", "Keeps an area free of detail and erosion."},
       {"Unprotect", "Lets erosion back in."}}};
  Painter& painter = ui.studio.painter;
  const bool in_world = ui.studio.viewer.is_flying();
  for (int i = 0; i < 8; ++i) {
    const auto brush = static_cast<Brush>(i);
    if (i % 3 != 0) ImGui::SameLine();
    ImGui::BeginDisabled(in_world && brush >= Brush::kProtect);
    if (button(kBrushes[i].first, kBrushes[i].second, painter.tool == Painter::Tool::kBrush && painter.brush == brush,
               share_of_line(3))) {
      painter.tool = Painter::Tool::kBrush;
      painter.brush = brush;
    }
    ImGui::EndDisabled();
  }
  ImGui::SameLine();
  if (button("Look around", "Dragging turns the view again.", painter.tool == Painter::Tool::kNone, share_of_line(3)))
    painter.tool = Painter::Tool::kNone;
  ImGui::BeginDisabled(in_world);
  for (const auto& [label, tool] :
       {std::pair{"Ridge line", Painter::Tool::kRidge}, {"River line", Painter::Tool::kRiver}}) {
    if (tool == Painter::Tool::kRiver) ImGui::SameLine();
    if (!button(label, "Click to add points, and drag to move them.", painter.tool == tool, share_of_line(2))) continue;
    painter.tool = tool;
    painter.end_line();
  }
  ImGui::EndDisabled();
}

void draw_brush_settings(Ui& ui) {
  Painter& painter = ui.studio.painter;
  const auto percent = [](float share) { return to_text(100.0 * share, 0) + "%"; };
  tool_slider("Brush size", painter.size, 0.002F, 0.3F, to_text(2.0 * painter.radius(), 0) + " m", true);
  if (painter.brush < Brush::kType)
    tool_slider("Brush strength", painter.strength, 0.02F, 1.0F, percent(painter.strength));
  tool_slider("Softness", painter.softness, 0.0F, 1.0F, percent(painter.softness));
  const Range bounds = ui.recipe().bounds();
  if (painter.brush == Brush::kSetHeight)
    tool_slider("Target height", painter.height, bounds.low, bounds.high, to_text(painter.height, 0) + " m");
  if (painter.brush != Brush::kType) return;
  const Table types = ui.recipe().table("types.table");
  for (int row = 0; row < static_cast<int>(types.size()); ++row) {
    ImGui::PushID(row);
    if (ImGui::RadioButton("##type", painter.type == row)) painter.type = row;
    name_widget(cell_text(types[row], 0));
    ImGui::SameLine();
    text(ui.fonts.cover(cell_text(types[row], 0)));
    ImGui::PopID();
  }
  if (ImGui::RadioButton("No type", painter.type == kNoType)) painter.type = kNoType;
  parameter_row(ui, parameter("types.table"));
}

void draw_line_settings(Ui& ui) {
  Painter& painter = ui.studio.painter;
  note("Click to add points after the chosen one, and drag any point to move it.");
  float share = painter.ridge_height;
  if (painter.tool == Painter::Tool::kRidge &&
      tool_slider("Ridge height", share, 0.0F, 1.0F,
                  to_text(mix(ui.recipe().bounds().low, ui.recipe().bounds().high, share), 0) + " m"))
    painter.set_ridge_height(share, true);
  ImGui::BeginDisabled(!painter.selected());
  if (button("New line", "Escape does the same.", false, share_of_line(2))) painter.end_line();
  ImGui::SameLine();
  if (button("Delete point", "Delete does the same.", false, share_of_line(2))) painter.remove_selected_point();
  ImGui::EndDisabled();
}

}  // namespace

void draw_paint_panel(Ui& ui) {
  const bool in_world = ui.studio.viewer.is_flying();
  note(in_world ? "Drag on the ground to paint the world. The right button looks around."
                : "Drag on the land to paint. The right button, or two fingers, move the view.");
  draw_tool_buttons(ui);
  ImGui::Spacing();
  const Painter::Tool tool = ui.studio.painter.tool;
  if (tool == Painter::Tool::kBrush)
    draw_brush_settings(ui);
  else if (tool != Painter::Tool::kNone)
    draw_line_settings(ui);
  ImGui::SeparatorText("Start again");
  if (button("Flat land", "", false, share_of_line(3))) ui.studio.open_preset("flat");
  ImGui::SameLine();
  if (button("Open sea", "", false, share_of_line(3))) ui.studio.open_preset("sea");
  ImGui::SameLine();
  if (!button("Wipe paint",
              in_world ? "Removes every stroke from the world." : "Removes every stroke and line from the model.",
              false, share_of_line(3)))
    return;
  Project project = ui.project();
  (in_world ? project.world_strokes : project.strokes).clear();
  if (!in_world) project.recipe.set("base.lines", Table{});
  ui.context.document.edit(project);
}

}  // namespace upland
