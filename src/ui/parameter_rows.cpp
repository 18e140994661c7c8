#include "import/drawn_land.hpp"
#include "project/giving_way.hpp"
#include "project/presets.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

/// The part of a very wide range that a slider can usefully cover. Typing reaches the rest.
std::pair<double, double> slider_range(const Parameter& declared) {
  if (declared.key == "terrain.max_height") return {0.0, 6000.0};
  if (declared.key == "terrain.min_height" || declared.key == "sea.level") return {-1000.0, 3000.0};
  if (declared.key == "climate.rain") return {0.0, 4000.0};
  if (declared.key == "climate.temperature") return {-15.0, 35.0};
  if (declared.unit == "m" && declared.max >= 1e5) return {std::max(declared.min, 100.0), 1e5};
  return {declared.min, declared.max};
}

void set_value(Ui& ui, const Parameter& declared, const Value& value, bool in_gesture = false) {
  const std::string key(declared.key);
  ui.context.attempt([&] {
    const bool is_bound = key == "terrain.max_height" || key == "terrain.min_height";
    ui.context.editor.set(is_bound ? with_bound(ui.recipe(), key, std::get<double>(checked_value(declared, value)))
                                   : Settings{{key, value}},
                          in_gesture);
  });
}

void number_control(Ui& ui, const Parameter& declared) {
  const std::string key(declared.key);
  double value = ui.recipe().number(key);
  const auto [min, max] = slider_range(declared);
  const float width = slider_width();
  if (key == "seed") {
    if (button("Variations", "Pick from a grid of other seeds.", false, width)) ui.dialog = Dialog::kVariations;
  } else if (slider(declared.label, value, min, max, declared.is_logarithmic, width)) {
    set_value(ui, declared, declared.kind == Kind::kInteger ? std::round(value) : value, true);
  }
  tooltip(key == "seed" ? "" : declared.help);
  ImGui::SameLine();
  const bool follows_climate = key.ends_with("_line") && ui.recipe().get(key) == declared.fallback;
  const std::string shown = follows_climate ? "climate" : describe(declared, ui.recipe().get(key));
  if (const auto typed = text_field(ui, std::string(declared.label) + " value", shown, kValueWidth))
    set_value(ui, declared, *typed == "climate" ? declared.fallback : *typed);
}

void reset_button(Ui& ui, const Parameter& declared) {
  if (ui.recipe().get(declared.key) == declared.fallback) return;
  const float resume = ImGui::GetCursorPosX();
  ImGui::SetCursorPosX(resume - 19.0F);
  ImGui::PushStyleColor(ImGuiCol_Button, 0U);
  ImGui::PushStyleColor(ImGuiCol_Text, colours::kMuted);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {1.0F, ImGui::GetStyle().FramePadding.y});
  if (ImGui::Button("↺")) set_value(ui, declared, declared.fallback);
  name_widget("Reset " + std::string(declared.label));
  ImGui::PopStyleVar();
  ImGui::PopStyleColor(2);
  tooltip("Reset to " + describe(declared, declared.fallback));
  ImGui::SameLine(resume);
}

/// Some parameters have a place of their own in the page, and some matter only for some bases.
bool has_row(Ui& ui, const Parameter& declared) {
  const std::string_view key = declared.key;
  const Source* base = ui.project().source(Role::kBase);
  const bool has_base = base != nullptr;
  if (key == "generator" || key == "base.lines" || key == "base.legend" || key == "base.patches" ||
      key == "erosion.style" || key.starts_with("erosion.example"))
    return false;
  if (key == "base.shape") return !has_base;
  if (key == "base.treatment" || key.starts_with("base.feature")) return has_base;
  if (key == "base.slope_width" || key == "base.outline") return has_base && has_patches(*base, ui.recipe());
  if (key == "base.symbols") return has_base && base->drawing.has_symbols();
  return ui.recipe().uses(declared);
}

/// A button that picks a file, and one that removes it. Returns whether that was pressed.
bool file_row(Ui& ui, const char* label, const std::string& purpose, const std::string& file, std::string_view help) {
  ImGui::PushID(label);
  const float width = ImGui::GetContentRegionAvail().x - (file.empty() ? 0.0F : 35.0F);
  if (ImGui::Button("##pick", {width, 0.0F})) ui.context.host.call<void>("pickFile", purpose);
  name_widget(label);
  caption_last_item(file.empty() ? "Choose a file…" : ui.fonts.cover(file));
  tooltip(help);
  bool is_removed = false;
  if (!file.empty()) {
    ImGui::SameLine();
    is_removed = button("×", "Remove it.", false, 28.0F);
    name_widget("Remove " + lower_case(label));
  }
  ImGui::PopID();
  return is_removed;
}

}  // namespace

void parameter_row(Ui& ui, const Parameter& declared) {
  const std::string key(declared.key);
  ImGui::PushID(key.c_str());
  row_label(declared.label, std::string(declared.help) + "\n" + key);
  reset_button(ui, declared);
  if (declared.kind == Kind::kToggle) {
    bool is_on = ui.recipe().number(key) != 0.0;
    if (ImGui::Checkbox("##on", &is_on)) ui.context.set({{key, is_on ? 1.0 : 0.0}});
    name_widget(declared.label);
    tooltip(declared.help);
  } else if (declared.kind == Kind::kChoice) {
    std::vector<std::string_view> choices = declared.choices;
    // A real place only borrows its landform.
    std::erase_if(choices,
                  [&](std::string_view choice) { return key == "base.shape" && landform_of(choice) != choice; });
    if (const auto chosen = combo(declared.label, ui.recipe().text(key), choices, -FLT_MIN))
      ui.context.set({{key, *chosen}});
    tooltip(declared.help);
  } else if (declared.kind == Kind::kTable) {
    ImGui::NewLine();
    if (key == "detail.curve")
      curve_editor(ui, declared);
    else if (key == "view.colours")
      draw_swatches(ui);
    else
      table_editor(ui, declared, Table(std::get<Table>(ui.recipe().get(key))));
  } else {
    number_control(ui, declared);
  }
  ImGui::PopID();
  if (key == "terrain.extent") draw_heights_offer(ui);
}

void parameter_rows(Ui& ui, Section section) {
  const auto rows = [&](bool rare, bool draw) {
    int count = 0;
    for (const Parameter& declared : parameters()) {
      if (declared.section != section || declared.is_rare != rare || !has_row(ui, declared)) continue;
      if (draw) parameter_row(ui, declared);
      ++count;
    }
    return count;
  };
  rows(false, true);
  if (rows(true, false) == 0) return;
  ImGui::PushStyleColor(ImGuiCol_Text, colours::kMuted);
  const bool is_open = ImGui::TreeNodeEx(("More " + lower_case(section_title(section)) + " settings").c_str(),
                                         ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth);
  ImGui::PopStyleColor();
  if (is_open) rows(true, true);
}

void source_row(Ui& ui, Role role, const char* label, std::string_view help) {
  row_label(label, help);
  const Source* source = ui.project().source(role);
  if (!file_row(ui, label, std::string(kRoleNames[static_cast<int>(role)]), source != nullptr ? source->name : "",
                help))
    return;
  Project project = ui.project();
  project.set_source(role, nullptr);
  ui.context.edit(project);
}

bool example_row(Ui& ui, const char* label, const std::string& purpose, const Table& rows, const std::string& name) {
  constexpr std::string_view kHelp =
      "Choose a survey, or drop one here, and the land becomes that kind of country. No mountain is copied.";
  row_label("Like this place", kHelp);
  return file_row(ui, label, purpose, rows.empty() ? "" : name.empty() ? "An example" : name, kHelp);
}

}  // namespace upland
