#include "core/limits.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

using Area = ExportChoices::Area;

/// The width of the ground that one file covers.
double ground_of_file(const Ui& ui, Area area) {
  const Recipe& recipe = ui.recipe();
  return area == Area::kWorldTiles ? recipe->world.tile_size
                                   : recipe.extent() / (area == Area::kModel ? 1 : ui.exporting.split);
}

/// The size that a file has unless another is chosen.
Size usual_size(const Ui& ui, Area area) {
  const Size own = ui.recipe().size();
  return area == Area::kWorldTiles   ? kDefaultTileSize
         : area == Area::kModelTiles ? own.with_longer(kDefaultTileSize.width)
                                     : own;
}

Size chosen_size(const std::vector<int>& sides, int side, Size usual, int longest) {
  return nearest_size(sides, (side == 0 ? usual : usual.with_longer(side)).at_most(longest));
}

/// What one file of a level would weigh, as it is set to be.
std::string weight_text(Ui& ui, const Format& format) {
  const Area area = ui.exporting.area;
  const bool is_tile = area != Area::kModel;
  const double ground = ground_of_file(ui, area);
  if (!level_refusal(format, ground).empty()) return "Needs tiles";
  const Size size =
      chosen_size(valid_sides(format, ground, is_tile), ui.exporting.sides[{std::string(format.name), is_tile}],
                  usual_size(ui, area), format.longest_side());
  return "About " + grouped(5.0 * std::round(level_megabytes(format, size, ground) / 5.0)) +
         (is_tile ? " MB a tile" : " MB");
}

void draw_format_buttons(Ui& ui) {
  constexpr std::array kHeadings = {"A whole level, with its props and water", "Terrain for an engine", "Heights",
                                    "Maps", "Project and more"};
  const int columns = std::max(static_cast<int>(ImGui::GetWindowWidth() / 152.0F), 2);
  for (int heading = 0; heading < static_cast<int>(kHeadings.size()); ++heading) {
    ImGui::TextDisabled("%s", kHeadings[heading]);
    int index = 0;
    for (const Format& format : formats()) {
      if (heading != (format.is_level() ? 0 : 1 + static_cast<int>(format.group))) continue;
      if (index++ % columns != 0) ImGui::SameLine();
      const float width = share_of_line(columns);
      ImGui::BeginGroup();
      if (button(std::string(format.title).c_str(), "", ui.exporting.format == format.name, width))
        ui.exporting.format = format.name;
      if (format.is_level()) ImGui::TextDisabled("%s", weight_text(ui, format).c_str());
      ImGui::EndGroup();
    }
  }
}

/// Lets the user choose `side`, and returns the size that it comes to.
Size choose_size(Ui& ui, const std::vector<int>& sides, int& side, Size own, int longest) {
  side = std::min(side, longest);
  const Size size = chosen_size(sides, side, own, longest);
  std::vector<std::string> titles;
  for (const int offered :
       sides.empty() ? std::vector{257, 513, 1009, 1025, 2017, 2049, 4033, 4097, 8193, 16385} : sides)
    if (offered <= longest) titles.push_back(std::to_string(offered));
  row_label("Export size", "The terrain is computed anew at this size, with the same landforms.");
  if (const auto chosen = combo("Export size", size_text(size.width, size.height), {titles.begin(), titles.end()},
                                ui.is_narrow ? 130.0F : 170.0F))
    side = std::stoi(*chosen);
  if (!sides.empty()) return size;
  ImGui::SameLine();
  if (int typed = size.longer();
      whole_number_field(ui, "Export size value", typed, limits::kMinModelSide, longest, 62.0F))
    side = typed;
  return size;
}

void draw_area_rows(Ui& ui) {
  ExportChoices& choices = ui.exporting;
  const std::vector<std::string_view> areas = {"the_model", "the_model_in_tiles", "tiles_of_the_world"};
  row_label("Area");
  if (const auto chosen = combo("Area", std::string(areas[static_cast<int>(choices.area)]), areas, 170.0F))
    choices.area = static_cast<Area>(index_of(areas, *chosen));
  const glm::dvec3 eye = ui.studio.viewer.is_flying() ? ui.studio.viewer.camera.eye : glm::dvec3(0.0);
  const glm::ivec2 here = glm::clamp(glm::round(glm::dvec2(eye.x, eye.z) / ui.recipe()->world.tile_size), -2e9, 2e9);
  if (std::exchange(choices.viewer_tile, here) != here)
    choices.corners = {here.x - 1, here.y - 1, here.x + 1, here.y + 1};
  if (choices.area == Area::kModelTiles) {
    row_label("Tiles a side");
    whole_number_field(ui, "Tiles a side", choices.split, 1, 64, 52.0F);
  } else if (choices.area == Area::kWorldTiles) {
    for (int i = 0; i < 4; ++i) {
      if (i % 2 == 0)
        row_label(i == 0 ? "From tile x, y" : "To tile x, y", "Tiles east and south of the one at the model's centre.");
      else
        ImGui::SameLine();
      whole_number_field(ui, std::array{"From x", "From y", "To x", "To y"}[i], choices.corners[i], -2e9, 2e9, 52.0F);
    }
  }
}

void draw_request(Ui& ui) {
  ExportChoices& choices = ui.exporting;
  const Recipe recipe = ui.recipe();
  const Format& format = format_named(choices.format);
  const bool is_project = format.name == "zip" || format.name == "json";
  if (!is_project) draw_area_rows(ui);
  const Area area = is_project ? Area::kModel : choices.area;
  const bool is_tile = area != Area::kModel;
  const double ground = ground_of_file(ui, area);
  const Size size = is_project
                        ? recipe.size()
                        : choose_size(ui, valid_sides(format, ground, is_tile),
                                      choices.sides[{choices.format, is_tile}], usual_size(ui, area),
                                      std::min(format.longest_side(), is_tile ? limits::kMaxModelSide : INT_MAX));
  const bool has_mesh = format.name == "glb" || format.name == "stl" || format.name == "blender";
  if (has_mesh)
    tool_slider("Mesh error", choices.mesh_error, 0.05F, 50.0F, to_text(choices.mesh_error, 2) + " m", true);
  const double extent = ground * (size.longer() - 1) / cells_across(format, size.longer(), is_tile);
  const std::string facts =
      is_project ? (format.name == "zip" ? "Everything needed to open this terrain again, exactly as it is."
                                         : "The settings, the layers and the painting, without any image.")
                 : import_instructions(
                       format, {size, extent, area == Area::kWorldTiles ? world_bounds(recipe) : recipe.limits(),
                                recipe.sea_level()});
  const std::string refusal = level_refusal(format, extent);
  ImGui::BeginDisabled(ui.studio.exporter.is_busy() || !refusal.empty());
  const bool pressed = main_button("Download", "", 170.0F);
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (!is_project && button("Copy these values")) ImGui::SetClipboardText(facts.c_str());
  ImGui::Spacing();
  note(refusal.empty() ? facts : refusal);
  if (!pressed) return;
  const ExportRequest request{choices.format, size, has_mesh ? choices.mesh_error : 0.0F};
  const auto [x0, y0, x1, y1] = choices.corners;
  if (area == Area::kModel)
    ui.studio.exporter.download(request);
  else if (area == Area::kModelTiles)
    ui.studio.exporter.download_tiles({true, 0, 0, choices.split - 1, choices.split - 1, request});
  else
    ui.studio.exporter.download_tiles(
        {false, std::min(x0, x1), std::min(y0, y1), std::max(x0, x1), std::max(y0, y1), request});
  ui.dialog = Dialog::kNone;
}

}  // namespace

void draw_export_dialog(Ui& ui) {
  // What is chosen, and the button, stay in reach; on a small screen it is the list that scrolls.
  ImGui::BeginChild("##formats", {0.0F, std::min(ImGui::GetIO().DisplaySize.y * 0.5F - 20.0F, 336.0F)}, 0,
                    ImGuiWindowFlags_NavFlattened);
  draw_format_buttons(ui);
  ImGui::EndChild();
  ImGui::Separator();
  draw_request(ui);
}

}  // namespace upland
