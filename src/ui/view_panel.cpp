#include "ui/controls.hpp"

namespace upland {

void draw_view_panel(Ui& ui) {
  if (button("Save picture", "The 3D view, without the panels.", false, share_of_line(2))) {
    ui.wants_picture = true;
    ui.shows_map = false;
  }
  ImGui::SameLine();
  if (button("Frame the model", "Home does the same.", false, share_of_line(2))) {
    ui.set_flying(false);
    ui.studio.viewer.frame_model();
  }
  if (section_header(ui, "Measure", true)) draw_measure_rows(ui);
  if (section_header(ui, section_title(Section::kGround), true)) {
    parameter_rows(ui, Section::kGround);
    source_row(ui, Role::kTrees, "Tree map",
               "An image that covers the model: white is dense forest, and black is none.");
  }
  for (const Section section : {Section::kLight, Section::kWater, Section::kEffects}) {
    if (section_header(ui, section_title(section), section != Section::kEffects)) parameter_rows(ui, section);
  }
}

}  // namespace upland
