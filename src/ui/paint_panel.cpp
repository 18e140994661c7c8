#include "ui/controls.hpp"

#include "ui/input.hpp"

namespace upland {
namespace {

struct BrushButton {
  Brush brush;
  const char* label;
  const char* help;
};
constexpr std::array<BrushButton, 12> kBrushes = {
    {{Brush::kRaise, "Raise", "Builds the ground up."},
     {Brush::kLower, "Lower", "Digs the ground down."},
     {Brush::kSmooth, "Smooth", "Evens out bumps."},
     {Brush::kFlatten, "Flatten", "Levels to the height where the stroke begins."},
     {Brush::kSetHeight, "Set height", "Levels to a height of your choice."},
     {Brush::kRamp, "Ramp", "Drag from one height to another for an even slope."},
     {Brush::kTerrace, "Terrace", "Cuts a slope into level steps."},
     {Brush::kRoughen, "Roughen", "Adds bumps."},
     {Brush::kErode, "Erode", "Cuts gullies where water would run."},
     {Brush::kType, "Type", "Paints a kind of ground."},
     {Brush::kProtect, "Protect", "Keeps an area free of detail and erosion."},
     {Brush::kUnprotect, "Unprotect", "Lets erosion back in."}}};

/// Returns whether the brushes on offer are those that sculpt.
bool draw_mode_switch(Ui& ui) {
  Painter& painter = ui.studio.painter;
  const bool in_world = ui.studio.viewer.is_flying();
  const bool sculpts = in_world || painter.sculpts;
  ImGui::BeginDisabled(in_world);
  if (button("Sketch", in_world ? "Only on the model. In the world, use Layers." : "", !sculpts, share_of_line(2)))
    painter.sculpts = false;
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (button("Sculpt", "", sculpts, share_of_line(2))) painter.sculpts = true;
  note(sculpts ? "Changes the finished land exactly, as you drag."
               : "Drag in the view to draw large shapes. Erosion follows when you let go.");
  return sculpts;
}

void draw_tool_buttons(Ui& ui, bool sculpts) {
  Painter& painter = ui.studio.painter;
  const auto is_offered = [&](Brush brush) {
    return brush >= Brush::kRamp ? sculpts : brush <= Brush::kType || !sculpts;
  };
  if (!is_offered(painter.brush)) painter.brush = Brush::kRaise;
  int count = 0;
  const auto tool_button = [&](const char* label, const char* help, bool is_chosen) {
    if (count++ % 3 != 0) ImGui::SameLine();
    return button(label, help, is_chosen, share_of_line(3));
  };
  for (const auto& [brush, label, help] : kBrushes) {
    if (!is_offered(brush) || !tool_button(label, help, painter.is_in_hand && painter.brush == brush)) continue;
    painter.brush = brush;
    painter.is_in_hand = true;
  }
  if (tool_button("Look around", "Dragging turns the view again.", !painter.is_in_hand)) painter.is_in_hand = false;
}

void draw_brush_settings(Ui& ui) {
  Painter& painter = ui.studio.painter;
  const auto percent = [](float share) { return to_text(100.0 * share, 0) + "%"; };
  const auto [least, most] = painter.radius_range();
  if (auto across = static_cast<float>(2.0 * painter.radius()); typed_slider(
          ui, "Brush size", across, static_cast<float>(2.0 * least), static_cast<float>(2.0 * most), "m", true))
    painter.set_radius(0.5 * across);
  if (painter.brush < Brush::kType || painter.brush > Brush::kRamp)
    tool_slider("Brush strength", painter.strength, 0.02F, 1.0F, percent(painter.strength));
  tool_slider("Softness", painter.softness, 0.0F, 1.0F, percent(painter.softness));
  const Range limits = ui.recipe().limits();
  if (painter.brush == Brush::kSetHeight)
    typed_slider(ui, "Target height", painter.height, limits.low, limits.high, "m");
  if (painter.brush == Brush::kTerrace) typed_slider(ui, "Step", painter.step, 0.2F, 200.0F, "m", true);
  if (painter.brush != Brush::kType) return;
  const Table types = ui.recipe()->types.table;
  for (int row = 0; row < static_cast<int>(types.size()); ++row) {
    ImGui::PushID(row);
    if (ImGui::RadioButton("##type", painter.type == row)) painter.type = row;
    name_widget(cell_text(types[row], 0));
    ImGui::SameLine();
    text(ui.fonts.cover(cell_text(types[row], 0)));
    ImGui::PopID();
  }
  if (ImGui::RadioButton("No type", painter.type == kNoType)) painter.type = kNoType;
  row_label("Biome", "Paints a biome, whatever the climate there.");
  const std::vector<std::string_view> names = biome_choices();
  const bool is_biome = painter.type >= kFirstBiomeType && painter.type != kNoType;
  if (const auto chosen = combo("Biome", is_biome ? std::string(names[painter.type - kFirstBiomeType + 1]) : "choose…",
                                names, -FLT_MIN))
    painter.type = biome_named(*chosen) < 0 ? kNoType : kFirstBiomeType + biome_named(*chosen);
  parameter_row(ui, parameter("types.table"));
}

}  // namespace

void draw_paint_panel(Ui& ui) {
  const bool sculpts = draw_mode_switch(ui);
  draw_tool_buttons(ui, sculpts);
  ImGui::Spacing();
  if (ui.studio.painter.is_in_hand) draw_brush_settings(ui);
  note(input::extras().is_touch ? "Two fingers move the view." : "The right button moves the view.");
  if (!sculpts)
    source_row(ui, Role::kProtect, "Protect map", "A mask over the model. Where it is white, the base stays as it is.");
  ImGui::SeparatorText("Start again");
  if (button("Flat land", "", false, share_of_line(3))) ui.studio.start_blank("flat");
  ImGui::SameLine();
  if (button("Open sea", "", false, share_of_line(3))) ui.studio.start_blank("sea");
  ImGui::SameLine();
  if (!button("Wipe paint",
              sculpts ? "Removes all sculpting, and any paint on the world."
                      : "Removes every sketched stroke and line. Layers stay.",
              false, share_of_line(3)))
    return;
  Project project = ui.project();
  if (sculpts) {
    project.sculpting = project.world_strokes = {};
  } else {
    project.strokes.clear();
    project.recipe.set("base.lines", Table{});
  }
  ui.context.edit(project);
}

}  // namespace upland
