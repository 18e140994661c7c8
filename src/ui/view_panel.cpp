#include "ui/controls.hpp"

namespace upland {

void draw_view_panel(Ui& ui) {
  if (button("Save picture", "The 3D view, without the panels.", ui.wants_picture, share_of_line(2))) {
    ui.wants_picture = true;
    ui.shows_map = false;
  }
  ImGui::SameLine();
  if (button("Frame the model", "Home does the same.", false, share_of_line(2))) {
    ui.set_flying(false);
    ui.studio.viewer.frame_model();
  }
  row_label("Picture size");
  const std::vector<std::string_view> sizes = {"as_shown", "1920×1080", "2560×1440", "3840×2160"};
  const Size picture = ui.picture_size;
  if (const auto chosen = combo(
          "Picture size", picture == Size{} ? "as_shown" : size_text(picture.width, picture.height), sizes, -FLT_MIN))
    ui.picture_size = *chosen == sizes[0] ? Size{} : Size{std::stoi(*chosen), std::stoi(*chosen) * 9 / 16};
  if (section_header(ui, "Measure", true)) draw_measure_rows(ui);
  if (section_header(ui, section_title(Section::kClimate), true)) draw_climate_rows(ui);
  if (section_header(ui, section_title(Section::kGround), true)) {
    parameter_rows(ui, Section::kGround);
    source_row(ui, Role::kTrees, "Tree map",
               "An image that covers the model: white is dense forest, and black is none.");
  }
  if (section_header(ui, section_title(Section::kMasks), false)) draw_mask_rows(ui);
  for (const Section section : {Section::kLight, Section::kWater, Section::kEffects}) {
    if (section_header(ui, section_title(section), section != Section::kEffects)) parameter_rows(ui, section);
  }
}

}  // namespace upland
