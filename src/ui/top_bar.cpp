#include "ui/controls.hpp"

namespace upland {
namespace {

void draw_mode_buttons(Ui& ui) {
  const bool is_flying = ui.studio.viewer.is_flying();
  if (button("3D", "Orbit the model.", !is_flying && !ui.shows_map)) {
    ui.set_flying(false);
    ui.shows_map = false;
  }
  ImGui::SameLine(0.0F, 2.0F);
  if (button("2D", "See each stage and mask from above.", !is_flying && ui.shows_map)) {
    ui.set_flying(false);
    ui.shows_map = true;
  }
  ImGui::SameLine(0.0F, 2.0F);
  if (button("Fly", "Take off into the endless world. (F)", is_flying)) ui.set_flying(true);
}

void draw_undo_buttons(Ui& ui) {
  const Document& document = ui.context.document;
  ImGui::BeginDisabled(!document.can_undo() && !ui.is_drafting() && !ui.is_measuring());
  if (button("Undo", "Ctrl+Z")) ui.undo();
  ImGui::EndDisabled();
  ImGui::SameLine(0.0F, 2.0F);
  ImGui::BeginDisabled(!document.can_redo() && !ui.is_drafting());
  if (button("Redo", "Ctrl+Shift+Z, or Ctrl+Y")) ui.redo();
  ImGui::EndDisabled();
}

}  // namespace

void draw_top_bar(Ui& ui) {
  const float width = ImGui::GetWindowWidth();
  const bool is_roomy = width >= 900.0F;
  if (is_roomy) {
    ImGui::PushFont(ui.fonts.title);
    const ImVec2 at = ImGui::GetCursorScreenPos();
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddTriangleFilled(at + ImVec2(0, 22), at + ImVec2(10, 3), at + ImVec2(20, 22),
                             ImGui::GetColorU32(colours::kAccent));
    canvas.AddTriangleFilled(at + ImVec2(12, 22), at + ImVec2(19.5F, 10), at + ImVec2(27, 22),
                             ImGui::GetColorU32(ImGuiCol_Text));
    canvas.AddText(at + ImVec2(35, 2), ImGui::GetColorU32(ImGuiCol_Text), "Upland");
    ImGui::PopFont();
    ImGui::SetCursorPosX(140.0F);
  }
  if (button("Open", "A sketch, heightmap, elevation file or project. You can also drop or paste one. (Ctrl+O)"))
    ui.context.host.call<void>("pickFile", std::string("base"));
  ImGui::SameLine();
  if (button("Presets", "Start from a ready-made land, or a blank one.")) ui.dialog = Dialog::kPresets;
  ImGui::SameLine();
  if (ui.is_narrow) {
    if (button("Panel", "Show or hide the settings.", ui.shows_panel)) ui.shows_panel = !ui.shows_panel;
  } else {
    ImGui::SetCursorPosX(is_roomy ? 358.0F : ImGui::GetCursorPosX() + 10.0F);
    draw_undo_buttons(ui);
    ImGui::SameLine(std::min(std::max(ui.view_centre().x - 60.0F, is_roomy ? 490.0F : 300.0F), width - 365.0F));
    draw_mode_buttons(ui);
    ImGui::SameLine(width - 223.0F);
    if (button("Copy link", "A link to this land and this viewpoint.")) ui.studio.copy_link();
  }
  ImGui::SameLine(width - 138.0F);
  if (button("Help", "Controls and tips. (F1)")) ui.dialog = Dialog::kHelp;
  ImGui::SameLine(width - 84.0F);
  if (main_button("Export", "Download for a game engine, or save the project. (Ctrl+E)", 72.0F))
    ui.dialog = Dialog::kExport;
  if (!ui.is_narrow) return;
  draw_undo_buttons(ui);
  ImGui::SameLine();
  draw_mode_buttons(ui);
  ImGui::SameLine(width - 91.0F);
  if (button("Copy link")) ui.studio.copy_link();
}

}  // namespace upland
