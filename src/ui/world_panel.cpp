#include "core/digest.hpp"
#include "core/typed_number.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

/// The ground around the viewer, with the borders of the tiles, so that joins can be compared.
void draw_world_map(Ui& ui) {
  Studio& studio = ui.studio;
  const double tile = ui.recipe()->world.tile_size;
  const double span = tile * ui.world_map_tiles;
  const glm::dvec2 eye(studio.viewer.camera.eye.x, studio.viewer.camera.eye.z);
  const glm::dvec2 centre = glm::round(eye / tile) * tile;
  const SavedProject& shown = studio.modeller.shown();
  const std::uint64_t key =
      digest_of(studio.scenery.project().digest(Section::kGround), shown.result->id, centre.x, centre.y, span);
  const gl::Texture* picture = studio.gallery.request("world", key, [&] {
    return PictureJob{studio.scenery.project(), shown.result, "world", 321, "cpu", {centre, span}};
  });
  const float side = std::min(ImGui::GetContentRegionAvail().x, 330.0F);
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  if (ImGui::InvisibleButton("World map", {side, side})) {
    const ImVec2 at = (ImGui::GetMousePos() - corner) / side;
    studio.travel_to(centre + (glm::dvec2(at.x, at.y) - 0.5) * span);
  }
  tooltip("Click to travel there.");
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  if (picture != nullptr) canvas.AddImage(texture_id(*picture), corner, corner + ImVec2(side, side));
  // Only the corners are marked: lines would hide the very seams that the map is for.
  const int tiles = static_cast<int>(ui.world_map_tiles);
  for (int i = 0; i < square(tiles + 1); ++i) {
    const glm::vec2 at = glm::vec2(i % (tiles + 1), i / (tiles + 1)) * (side / static_cast<float>(tiles));
    canvas.AddCircleFilled(corner + ImVec2(at.x, at.y), 1.5F, IM_COL32(255, 255, 255, 200));
  }
  const glm::vec2 place = ((eye - centre) / span + 0.5) * static_cast<double>(side);
  const glm::dvec3 heading = Camera{{}, studio.viewer.camera.yaw}.forward();
  const ImVec2 ahead(static_cast<float>(heading.x), static_cast<float>(heading.z));
  const ImVec2 at = corner + ImVec2(place.x, place.y);
  canvas.AddTriangleFilled(at + ahead * 10.0F, at - ahead * 5.0F + ImVec2(-ahead.y, ahead.x) * 6.0F,
                           at - ahead * 5.0F + ImVec2(ahead.y, -ahead.x) * 6.0F, ImGui::GetColorU32(colours::kAccent));
  row_label("Map shows");
  if (const auto chosen = combo("Map shows", to_text(ui.world_map_tiles) + " tiles",
                                {"3 tiles", "5 tiles", "11 tiles", "25 tiles"}, -FLT_MIN))
    ui.world_map_tiles = std::stoi(*chosen);
}

void draw_travel(Ui& ui) {
  Studio& studio = ui.studio;
  draw_world_map(ui);
  row_label("East, south (km)", "A place to go to, from the model's centre.");
  const float width = (ImGui::GetContentRegionAvail().x - 52.0F) / 2.0F;
  constexpr std::array kLabels = {"East", "South"};
  const auto metres = [&](int axis) {
    return 1000.0 * naming_errors(kLabels[axis], [&] { return read_quantity(ui.destination[axis], {"km"}); });
  };
  for (const int axis : {0, 1}) {
    if (const auto typed = text_field(ui, kLabels[axis], ui.destination[axis], width)) {
      ui.destination[axis] = *typed;
      ui.context.drop_error();
      ui.context.attempt([&] { metres(axis); });
    }
    ImGui::SameLine();
  }
  if (button("Go", "", false, -FLT_MIN)) ui.context.attempt([&] { studio.travel_to({metres(0), metres(1)}); });
  if (button("Back to the model", "", false, share_of_line(2))) ui.set_flying(false);
  ImGui::SameLine();
  if (button("Model this place", "Makes the land ahead the base of a new model.", false, share_of_line(2)))
    studio.model_this_place();
}

}  // namespace

void draw_world_panel(Ui& ui) {
  if (ui.studio.viewer.is_flying() && ui.studio.scenery.is_ready())
    draw_travel(ui);
  else if (main_button("Fly into the world", "", -FLT_MIN))
    ui.set_flying(true);
  if (section_header(ui, "Endless land", true)) {
    source_row(ui, Role::kGuide, "Guide bitmap",
               "A heightmap for a world far larger than the model, at one kilometre a pixel unless you change that.");
    parameter_rows(ui, Section::kWorld);
  }
  if (!section_header(ui, "Engine", false)) return;
  Inspection& inspection = ui.studio.display.inspection;
  ImGui::Checkbox("Level of detail", &inspection.level_of_detail);
  ImGui::Checkbox("Culling", &inspection.culling);
  ImGui::Checkbox("Wireframe", &inspection.wireframe);
  ImGui::Checkbox("Colour by level", &inspection.colour_by_level);
  ImGui::Checkbox("Freeze frustum", &inspection.frozen);
}

}  // namespace upland
