// The rows that choose a climate and colours.
#include "cover/climate.hpp"
#include "project/palettes.hpp"
#include "project/presets.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

constexpr std::array<const char*, 8> kLookKeys = {"climate.temperature", "climate.rain",  "view.palette",
                                                  "view.colours",        "view.forest",   "view.fields",
                                                  "view.snow_line",      "view.tree_line"};

/// The place's climate and colours, moved to the heights of `recipe`, so that its low ground is as warm as the place's.
Settings look_of(const Preset& place, const Recipe& recipe) {
  const Recipe theirs = preset_project(place.name).recipe;
  Settings settings;
  for (const char* key : kLookKeys) settings.emplace_back(key, theirs.get(key));
  const float higher = recipe.dry_range().low - recipe.sea_level() - theirs.dry_range().low;
  const Parameter& temperature = parameter(kLookKeys[0]);
  settings[0].second =
      std::clamp(std::round(theirs.number(kLookKeys[0]) + kCoolingPerMetre * higher), temperature.min, temperature.max);
  return settings;
}

}  // namespace

void draw_climate_rows(Ui& ui) {
  const std::vector<std::string_view> names = names_of(places());
  row_label("Like", "Gives this land the climate and the colours of a real place.");
  if (const auto chosen = combo("Like", "a place…", names, -FLT_MIN))
    ui.context.set(look_of(places()[index_of(names, *chosen)], ui.recipe()));
  parameter_rows(ui, Section::kClimate);
}

void draw_swatches(Ui& ui) {
  Swatches swatches = swatches_of(ui.recipe());
  const ImVec2 corner = ImGui::GetCursorScreenPos() - ImVec2(0.0F, ImGui::GetFrameHeightWithSpacing());
  const ImVec2 far_corner =
      corner + ImVec2(ImGui::GetContentRegionAvail().x, 3.0F * ImGui::GetFrameHeightWithSpacing());
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {2.0F, ImGui::GetStyle().ItemSpacing.y});
  for (std::size_t i = 0; i < swatches.size(); ++i) {
    if (i > 0) ImGui::SameLine();
    const std::string name = choice_title(kSwatchNames[i]) + " colour";
    ImGui::PushID(static_cast<int>(i));
    if (colour_button(name, swatches[i]))
      ui.context.set({{"view.colours", colour_rows(swatches, ui.recipe())}}, ImGui::IsAnyItemActive());
    ImGui::PopID();
  }
  ImGui::PopStyleVar();
  if (button("From a photograph…", "Takes the colours from a picture of land. You can also drop one here.", false,
             -FLT_MIN))
    ui.context.host.call<void>("pickFile", std::string("palette"));
  // The page's script looks for this under a dropped file.
  list_widget("Drop a photograph", corner, far_corner);
}

}  // namespace upland
