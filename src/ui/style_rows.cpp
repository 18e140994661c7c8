// The rows that choose what kind of land is made: its style, and heights to suit its extent.
#include "land/country.hpp"
#include "project/presets.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

Project pictured(const Style& style) {
  Project project = preset_project(style.picture.preset);
  const double low = std::max(project.recipe->terrain.min_height, 10.0);
  project.recipe.apply({{"erosion.style", std::string(style.name)},
                        {"terrain.extent", style.picture.extent},
                        {"terrain.min_height", low},
                        {"terrain.max_height", low + style.picture.relief},
                        {"erosion.level_ground", 0.0},
                        {"view.forest", 0.0}});
  return project;
}

}  // namespace

void draw_style_picker(Ui& ui) {
  constexpr int kColumns = 5;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {4.0F, 4.0F});
  const float side = share_of_line(kColumns);
  const auto erosion = ui.recipe()->erosion;
  int index = 0;
  for (const Style& style : styles()) {
    const std::string name(style.name);
    if (index++ % kColumns != 0) ImGui::SameLine();
    const gl::Texture* picture = idle_picture(ui, "style " + name, 1, [&] { return pictured(style); });
    if (picture_button(picture, choice_title(name) + " style", choice_title(name), {side, 0.62F * side},
                       erosion.style == name && erosion.example.empty()))
      ui.context.set({{"erosion.style", name}});
    tooltip(style.help);
  }
  ImGui::PopStyleVar();
  ImGui::Spacing();
  if (example_row(ui, "Like this place", "example", erosion.example, erosion.example_name))
    ui.context.set(no_example());
}

void draw_heights_offer(Ui& ui) {
  const Recipe& recipe = ui.recipe();
  HeightsChosen& chosen = ui.heights_chosen;
  if (chosen.bounds != recipe.bounds()) chosen = {recipe.bounds(), recipe.extent()};
  if (chosen.extent == recipe.extent()) return;
  const Range suited = suitable_heights(recipe);
  if (suited.span() <= 0.0F || std::abs(std::log2(suited.span() / recipe.bounds().span())) < 0.4F) return;
  note("Heights of " + to_text(suited.low) + " to " + to_text(suited.high) + " m suit this size.", colours::kAccent);
  // Painted summits shrink with the rest, and so need the same share of room.
  const auto room = [&](const char* key) {
    return std::round(recipe.number(key) * suited.span() / recipe.limits().span());
  };
  if (main_button("Use these heights", "", share_of_line(2)))
    ui.context.set({{"terrain.min_height", suited.low},
                    {"terrain.max_height", suited.high},
                    {"terrain.room_above", room("terrain.room_above")},
                    {"terrain.room_below", room("terrain.room_below")}});
  ImGui::SameLine();
  if (button("Keep mine", "", false, share_of_line(2))) chosen.extent = recipe.extent();
}

}  // namespace upland
