// The rows that define the user's masks, and pack four of them.
#include "core/limits.hpp"
#include "core/text.hpp"
#include "maps/maps.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

enum Column { kName, kMeasure, kFrom, kTo, kFade };

/// What a measure's sliders span, and its unit.
struct Scale {
  double low, high;
  std::string_view unit;
};

Scale scale_of(const std::string& measure, const Recipe& recipe) {
  if (measure == "height") return {recipe.limits().low, recipe.limits().high, "m"};
  if (measure == "slope") return {0.0, 90.0, "°"};
  if (measure == "aspect") return {0.0, 360.0, "°"};
  if (measure.ends_with("distance"))
    return {0.0, std::min(std::ceil(0.1 * recipe.extent()), limits::kMaxMaskValue), "m"};
  return {measure == "curvature" ? -1.0 : 0.0, 1.0, ""};
}

/// One that picks out a good part of most land.
Row starting_rule(const std::string& mask, const std::string& measure, const Recipe& recipe) {
  const auto [low, high, unit] = scale_of(measure, recipe);
  const auto at = [&, from = low, to = high](double share) { return std::round(100.0 * mix(from, to, share)) / 100.0; };
  const bool is_low = measure == "aspect" || measure.ends_with("distance");
  return {mask, measure,
          at(is_low               ? 0.0
             : measure == "slope" ? 1.0 / 3.0
                                  : 0.5),
          at(measure == "aspect" ? 0.25
             : is_low            ? 0.1
                                 : 1.0),
          std::round(5.0 * (high - low)) / 100.0};
}

/// Returns whether it is to be removed.
bool draw_rule(Ui& ui, Row& rule) {
  row_label("Where");
  if (const auto chosen =
          combo("Measure", cell_text(rule, kMeasure), parameter("masks.rules").columns[kMeasure].choices, -35.0F))
    rule = starting_rule(cell_text(rule, kName), *chosen, ui.recipe());
  ImGui::SameLine();
  const bool is_removed = button("×", "Remove this rule.", false, 28.0F);
  name_widget("Remove rule");
  const Scale scale = scale_of(cell_text(rule, kMeasure), ui.recipe());
  for (const auto& [label, column] : {std::pair{"From", kFrom}, {"To", kTo}, {"Fade", kFade}}) {
    float value = cell_number(rule, column);
    if (typed_slider(ui, label, value, static_cast<float>(column == kFade ? 0.0 : scale.low),
                     static_cast<float>(column == kFade ? 0.5 * (scale.high - scale.low) : scale.high), scale.unit))
      rule[column] = std::round(1000.0 * value) / 1000.0;
  }
  return is_removed;
}

/// As combo(), for names that are the user's text.
std::optional<std::string> pick_name(Ui& ui, const char* label, const std::string& value,
                                     const std::vector<std::string>& names) {
  std::optional<std::string> chosen;
  row_label(label);
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (ImGui::BeginCombo((std::string("##") + label).c_str(), nullptr, ImGuiComboFlags_HeightLarge)) {
    for (const std::string& name : names) {
      ImGui::PushID(static_cast<int>(&name - names.data()));
      if (ImGui::Selectable("##name", name == value)) chosen = name;
      name_widget(name);
      caption_last_item(ui.fonts.cover(name));
      ImGui::PopID();
    }
    ImGui::EndCombo();
  }
  name_widget(label);
  caption_last_item(ui.fonts.cover(value));
  return chosen;
}

void draw_chosen_mask(Ui& ui, Table& rules, Settings& more) {
  std::string& shown = ui.studio.measurer.mask;
  const std::string name = shown;
  row_label("Name");
  const std::string renamed = one_line(text_field(ui, "Mask name", name, -FLT_MIN).value_or(name), 200);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (cell_text(rules[i], kName) != name) continue;
    if (!renamed.empty()) rules[i][kName] = shown = renamed;
    ImGui::PushID(static_cast<int>(i));
    if (draw_rule(ui, rules[i])) rules.erase(rules.begin() + static_cast<int>(i--));
    ImGui::PopID();
  }
  const bool is_gone = none_of(rules, [&](const Row& row) { return cell_text(row, kName) == shown; });
  for (const char* key : kPackedKeys) {
    if (ui.recipe().text(key) == name && (is_gone || shown != name)) more.emplace_back(key, is_gone ? "none" : shown);
  }
  if (button("Add a rule", "The mask is white where all of its rules hold.", false, -FLT_MIN))
    rules.push_back(starting_rule(shown, "height", ui.recipe()));
}

}  // namespace

void draw_mask_rows(Ui& ui) {
  std::string& shown = ui.studio.measurer.mask;
  std::vector<std::string> names = all_mask_names(ui.recipe());
  names.insert(names.begin(), "none");
  if (const auto chosen = pick_name(ui, "Show", contains(names, shown) ? shown : "none", names)) shown = *chosen;
  Table rules = ui.recipe()->masks.rules;
  Settings settings;
  if (contains(user_mask_names(ui.recipe()), shown)) draw_chosen_mask(ui, rules, settings);
  if (button("New mask", "It shows on the land while you shape it.", false, -FLT_MIN)) {
    for (int number = 1; number == 1 || contains(names, shown); ++number) shown = "Mask " + std::to_string(number);
    rules.push_back(starting_rule(shown, "slope", ui.recipe()));
  }
  if (rules != ui.recipe()->masks.rules) settings.emplace_back("masks.rules", rules);
  note("To pack four into one file, choose them here, and export Four packed masks.");
  for (const char* key : kPackedKeys) {
    if (const auto chosen = pick_name(ui, std::string(parameter(key).label).c_str(), ui.recipe().text(key), names))
      settings.emplace_back(key, *chosen);
  }
  if (!settings.empty()) ui.context.set(settings, ImGui::IsAnyItemActive());
}

}  // namespace upland
