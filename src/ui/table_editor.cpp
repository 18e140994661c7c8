#include "ui/controls.hpp"

namespace upland {
namespace {

/// Returns whether the cell changed.
bool edit_cell(Ui& ui, const Field& column, Cell& cell, const std::string& name) {
  if (column.kind == Kind::kColour) {
    Rgba colour = parse_colour(std::get<std::string>(cell)).value_or(Rgba{});
    const bool changed = colour_button(name, colour);
    cell = colour_text(colour);
    return changed;
  }
  if (double* number = std::get_if<double>(&cell)) {
    const bool changed = slider(name, *number, column.min, column.max, false, -FLT_MIN);
    tooltip(choice_title(column.key) + ": " + to_text(*number, 3));
    return changed;
  }
  const auto edited = column.kind == Kind::kChoice ? combo(name, std::get<std::string>(cell), column.choices, -FLT_MIN)
                                                   : text_field(ui, name, std::get<std::string>(cell), -FLT_MIN);
  if (edited) cell = *edited;
  return edited.has_value();
}

}  // namespace

bool colour_button(const std::string& name, Rgba& colour) {
  std::array<float, 3> parts = {from_byte(colour.r), from_byte(colour.g), from_byte(colour.b)};
  const bool changed = ImGui::ColorEdit3("##colour", parts.data(),
                                         ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoOptions |
                                             ImGuiColorEditFlags_NoDragDrop | ImGuiColorEditFlags_NoTooltip);
  name_widget(name);
  tooltip(name);
  colour = {to_byte(parts[0]), to_byte(parts[1]), to_byte(parts[2])};
  return changed;
}

void table_editor(Ui& ui, const Parameter& declared, const Table& table) {
  Table edited = table;
  bool changed = false;
  const int columns = static_cast<int>(declared.columns.size());
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {4.0F, 3.0F});
  if (ImGui::BeginTable("##table", columns + 1)) {
    for (const Field& column : declared.columns) {
      ImGui::TableSetupColumn(
          "", column.kind == Kind::kColour ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch,
          column.kind == Kind::kColour   ? 22.0F
          : column.kind == Kind::kChoice ? 1.4F
                                         : 1.0F);
    }
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, 18.0F);
    for (const Field& column : declared.columns) {
      ImGui::TableNextColumn();
      if (column.kind != Kind::kColour)
        ImGui::TextDisabled("%s", choice_title(column.key == "roughness"  ? "rough"
                                               : column.key == "hardness" ? "hard"
                                                                          : column.key)
                                      .c_str());
    }
    for (int row = 0; row < static_cast<int>(edited.size()); ++row) {
      ImGui::TableNextRow();
      for (int column = 0; column <= columns; ++column) {
        ImGui::TableNextColumn();
        ImGui::PushID(row * 16 + column);
        const std::string name = std::string(declared.label) + " " + std::to_string(row + 1);
        if (column < columns) {
          changed |= edit_cell(ui, declared.columns[column], edited[row][column],
                               name + " " + std::string(declared.columns[column].key));
        } else if (static_cast<double>(edited.size()) > declared.min && button("×", "Remove this row.")) {
          edited.erase(edited.begin() + row);
          changed = true;
        }
        ImGui::PopID();
      }
    }
    ImGui::EndTable();
  }
  if (static_cast<double>(edited.size()) < declared.max && button("Add a row")) {
    const auto& defaults = std::get<Table>(declared.fallback);
    edited.push_back(!edited.empty() ? edited.back() : !defaults.empty() ? defaults.back() : Row{"#808080", 0.5});
    changed = true;
  }
  ImGui::PopStyleVar();
  if (changed) ui.context.set({{std::string(declared.key), edited}}, ImGui::IsAnyItemActive());
}

}  // namespace upland
