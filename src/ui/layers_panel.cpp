#include "core/text.hpp"
#include "ui/controls.hpp"
#include "world/model_builder.hpp"

namespace upland {
namespace {

void draw_add_buttons(Ui& ui) {
  Designer& designer = ui.studio.designer;
  for (int i = 0; i < std::ssize(layer_kinds()); ++i) {
    if (i % 4 != 0) ImGui::SameLine();
    const bool is_drafted = designer.draft() && designer.draft()->row == i;
    if (!button(choice_title(layer_kinds()[i].name).c_str(), layer_kinds()[i].help, is_drafted, share_of_line(4)))
      continue;
    if (is_drafted)
      designer.cancel();
    else
      designer.begin(layer_kinds()[i].name);
  }
}

void draw_draft(Ui& ui, const Layer& draft) {
  Designer& designer = ui.studio.designer;
  const bool is_place = draft.kind().is_place();
  note(is_place                    ? "Click on the land to place it."
       : draft.kind().is_outline() ? "Click round its outline, then press Finish or click the first point."
                                   : "Click along its way, then press Finish or click the last point.",
       colours::kAccent);
  ImGui::BeginDisabled(draft.points.size() < draft.kind().fewest_points());
  const bool is_finished = !is_place && main_button("Finish", "Enter does the same.", share_of_line(2));
  ImGui::EndDisabled();
  if (!is_place) ImGui::SameLine();
  if (button("Cancel##draft", "Escape does the same.", false, share_of_line(2))) designer.cancel();
  if (is_finished) designer.finish();
}

/// Why the layer at `index` was left out of the land on view, if it was.
std::string problem_of(Ui& ui, const Layer& layer, int index) {
  const SharedTerrain& shown = ui.studio.modeller.shown().result;
  const std::string title = layer_title(layer, index) + ": ";
  for (const std::string& problem : shown ? problems_of(*shown) : std::vector<std::string>{}) {
    if (problem.starts_with(title)) return "Left out: " + in_panel_words(problem.substr(title.size()));
  }
  return "";
}

void draw_list_row(Ui& ui, const Layer& layer, int index) {
  Designer& designer = ui.studio.designer;
  const std::string kind = layer.has("shape") ? layer.text("shape") : std::string(layer.kind().name);
  const std::string name =
      layer.name().empty() ? choice_title(kind) + " " + std::to_string(layer.serial) : layer.name();
  bool is_shown = !layer.is_hidden();
  if (ImGui::Checkbox("##shown", &is_shown))
    designer.change(index, [&](Layer& own) { own.set("hidden", is_shown ? 0.0 : 1.0); });
  name_widget("Show " + name);
  ImGui::SameLine();
  ImGui::PushStyleColor(ImGuiCol_Header, colours::kAccent * ImVec4(1, 1, 1, 0.2F));
  if (ImGui::Selectable("##row", designer.selected_index() == index, 0, {0.0F, ImGui::GetFrameHeight() - 2.0F}))
    designer.select(index);
  ImGui::PopStyleColor();
  name_widget(name);
  const ImVec2 corner = ImGui::GetItemRectMin() + ImVec2(6.0F, 3.0F);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddCircleFilled(corner + ImVec2(4.0F, 9.0F), 4.0F, layer_colour(layer));
  const ImVec4 colour = !problem_of(ui, layer, index).empty() ? colours::kError
                        : is_shown                            ? ImVec4(1, 1, 1, 1)
                                                              : colours::kMuted;
  canvas.AddText(corner + ImVec2(15.0F, 0.0F), ImGui::GetColorU32(colour), ui.fonts.cover(name).c_str());
  if (ImGui::BeginDragDropSource(ImGuiDragDropFlags_SourceNoPreviewTooltip)) {
    ImGui::SetDragDropPayload("layer", &index, sizeof index);
    ImGui::EndDragDropSource();
  }
  if (!ImGui::BeginDragDropTarget()) return;
  if (const ImGuiPayload* dropped = ImGui::AcceptDragDropPayload("layer"))
    designer.move(*static_cast<const int*>(dropped->Data), index);
  ImGui::EndDragDropTarget();
}

void draw_list(Ui& ui, const Layers& layers) {
  constexpr int kMostRows = 7;
  Designer& designer = ui.studio.designer;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {2.0F, 2.0F});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {7.0F, 4.0F});
  const float row = ImGui::GetFrameHeightWithSpacing();
  const auto count = static_cast<int>(layers.size());
  ImGui::BeginChild("##list", {0.0F, row * static_cast<float>(std::min(count, kMostRows))}, 0,
                    ImGuiWindowFlags_NavFlattened);
  // A layer that is chosen in the view comes into sight.
  if (const int chosen = designer.selected_index(); std::exchange(ui.listed_layer, chosen) != chosen && chosen >= 0) {
    const float top = row * static_cast<float>(chosen);
    ImGui::SetScrollY(std::clamp(ImGui::GetScrollY(), top - row * (kMostRows - 1), top));
  }
  ImGuiListClipper clipper;
  for (clipper.Begin(count, row); clipper.Step();) {
    for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
      ImGui::PushID(index);
      draw_list_row(ui, *layers[index], index);
      ImGui::PopID();
    }
  }
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
}

void draw_order_buttons(Ui& ui, int index, int count) {
  Designer& designer = ui.studio.designer;
  for (const auto& [label, to] : {std::pair{"Earlier", index - 1}, {"Later", index + 1}}) {
    ImGui::BeginDisabled(to < 0 || to >= count);
    if (button(label, "Layers are applied from the top of the list down. You can also drag one.", false,
               share_of_line(4)))
      designer.move(index, to);
    ImGui::EndDisabled();
    ImGui::SameLine();
  }
  if (button("Duplicate", "", false, share_of_line(4))) designer.duplicate();
  ImGui::SameLine();
  if (button("Delete", "Undo brings it back.", false, share_of_line(4))) designer.remove();
}

/// The part of a field's range that its slider covers. Typing reaches the rest.
std::pair<double, double> slider_span(const LayerField& field, const Layer& layer, const Recipe& recipe) {
  using Scale = LayerField::Scale;
  if (field.slider_scale == Scale::kHeightRange) return {recipe.bounds().low, recipe.bounds().high};
  const double unit = field.slider_scale == Scale::kExtents     ? recipe.extent()
                      : field.slider_scale == Scale::kLayerSize ? layer.number("size")
                                                                : 1.0;
  return {unit * field.slider_min, unit * field.slider_max};
}

void draw_number(Ui& ui, const LayerField& field, const Layer& layer, int index) {
  Designer& designer = ui.studio.designer;
  double value = layer.number(field.key);
  const bool is_place = field.key == "x" || field.key == "y";
  if (!is_place) {
    const auto [min, max] = slider_span(field, layer, ui.recipe());
    if (slider(field.label, value, min, max, field.is_logarithmic, slider_width()))
      designer.change(
          index, [&](Layer& own) { own.set(field.key, field.kind == Kind::kInteger ? std::round(value) : value); },
          true);
    ImGui::SameLine();
  }
  const bool is_unset = field.is_rare && value == field.min && value < 0.0;
  if (const auto typed = text_field(ui, std::string(field.label) + " value", is_unset ? "" : describe(field, value),
                                    is_place ? -FLT_MIN : kValueWidth)) {
    designer.change(index,
                    [&](Layer& own) { own.set(field.key, typed->empty() && field.is_rare ? field.fallback : *typed); });
  }
}

void pick_image(Ui& ui) {
  ui.studio.awaits_stamp = true;
  ui.context.host.call<void>("pickFile", std::string("stamp"));
}

void draw_image_row(Ui& ui, const Layer& layer) {
  const std::string shown = layer.image().empty() ? "Use your own…" : layer.image();
  if (ImGui::Button("##image", {-FLT_MIN, 0.0F})) pick_image(ui);
  name_widget("Heightmap");
  caption_last_item(ui.fonts.cover(shown));
}

void draw_field(Ui& ui, const LayerField& field, const Layer& layer, int index) {
  Designer& designer = ui.studio.designer;
  const auto clear_example = [](Layer& own) {
    own.set("example", Table{});
    own.set("example_valleys", Table{});
    own.set("example_name", "");
  };
  if (field.key.starts_with("example_")) return;
  if (field.key == "example") {
    if (example_row(ui, "Region like this place", "region_example", std::get<Table>(layer.get("example")),
                    layer.text("example_name")))
      designer.change(index, clear_example);
    return;
  }
  row_label(field.label, std::string(field.help) + "\n" + std::string(field.key));
  if (std::holds_alternative<double>(field.fallback)) return draw_number(ui, field, layer, index);
  if (field.key == "image") return draw_image_row(ui, layer);
  const std::string& value = layer.text(field.key);
  const auto chosen = field.kind == Kind::kChoice ? combo(field.label, value, field.choices, -FLT_MIN)
                                                  : text_field(ui, "Layer name", value, -FLT_MIN);
  if (!chosen) return;
  if (field.key == "shape" && *chosen == "image" && ui.project().stamp(layer.text("image")) == nullptr)
    return pick_image(ui);
  designer.change(index, [&](Layer& own) {
    own.set(field.key, *chosen);
    if (field.key == "style") clear_example(own);
  });
}

void draw_point(Ui& ui, const Layer& layer, int index) {
  Designer& designer = ui.studio.designer;
  const auto count = static_cast<int>(layer.points.size());
  const int point = std::max(designer.selected_point(), 0);
  ImGui::SeparatorText(("Point " + std::to_string(point + 1) + " of " + std::to_string(count)).c_str());
  for (int axis = 0; axis < (layer.kind().has_heights() ? 3 : 2); ++axis) {
    const std::string label = std::array{"East", "South", "Height"}[axis];
    row_label(label);
    if (auto typed =
            text_field(ui, "Point " + lower_case(label), to_text(layer.points[point][axis], 3) + " m", -FLT_MIN)) {
      designer.change(index, [&](Layer& own) {
        own.points[point][axis] = naming_errors(label, [&] { return checked_metres(*typed); });
      });
    }
  }
  if (button("Next point", "", false, share_of_line(2))) designer.select_point((point + 1) % count);
  ImGui::SameLine();
  if (!button("Delete point", "Delete does the same. To add one, drag a small handle between two.", false,
              share_of_line(2)))
    return;
  designer.select_point(point);
  designer.remove_part();
}

void draw_selected(Ui& ui, const Layer& layer, int index) {
  if (const std::string problem = problem_of(ui, layer, index); !problem.empty()) note(problem, colours::kError);
  // Each layer's fields are its own, or text that is half typed would go to the next that is chosen.
  ImGui::PushID(layer.serial);
  const std::vector<LayerField>& fields = layer.kind().fields;
  for (const bool is_name : {true, false}) {
    for (const LayerField& field : fields) {
      if ((field.key == "name") == is_name && field.key != "hidden") draw_field(ui, field, layer, index);
    }
  }
  Designer& designer = ui.studio.designer;
  if (const Terrain* land = designer.land_under(layer);
      land != nullptr && button("Fit to the ground", "Takes the height of the land under it.", false, -FLT_MIN))
    designer.change(index, [&](Layer& own) { designer.fit_to_ground(own, land); });
  if (!layer.points.empty()) draw_point(ui, layer, index);
  ImGui::PopID();
}

}  // namespace

void draw_layers_panel(Ui& ui) {
  Studio& studio = ui.studio;
  draw_add_buttons(ui);
  if (const std::optional<Layer> draft = studio.designer.draft()) draw_draft(ui, *draft);
  if (const SharedTerrain& shown = studio.modeller.shown().result;
      shown && studio.modeller.is_complete() && !room_for(*shown, ui.recipe()).empty()) {
    note("The edits pass the land's highest or lowest height, and are flattened to fit.", colours::kAccent);
    if (main_button("Make room", "Widens the heights, and leaves the rest of the land as it is.", -FLT_MIN))
      ui.context.set(room_for(*shown, ui.recipe()));
  }
  if (!ui.recipe()->base.lines.empty() &&
      button("Edit the base's lines", "Turns its ridge and river lines into layers.", false, -FLT_MIN))
    ui.context.attempt([&] { ui.context.editor.make_layers_of_lines(); });
  // The rows below change the project, so they are drawn from a copy.
  const Layers layers = ui.project().layers;
  if (layers.empty() && !studio.designer.draft())
    note("Choose a kind, and click on the land. Every layer stays editable, and changes only the land around it.");
  if (layers.empty()) return;
  ImGui::Separator();
  draw_list(ui, layers);
  const int index = studio.designer.selected_index();
  if (index < 0 || ui.project().layers != layers) return;
  draw_order_buttons(ui, index, static_cast<int>(layers.size()));
  if (ui.project().layers == layers) draw_selected(ui, *layers[index], index);
}

}  // namespace upland
