#include "ui/controls.hpp"
#include "ui/input.hpp"

namespace upland {
namespace {

/// A phone has no keys, and little room.
bool is_handheld(const Ui& ui) { return ui.is_cramped() || input::extras().is_touch; }

void draw_figures(Ui& ui) {
  const Studio& studio = ui.studio;
  const glm::dvec3 eye = studio.viewer.camera.eye;
  begin_overlay("##figures", ui.view_corner + ImVec2(ui.view_size.x - 10.0F, 10.0F), {1.0F, 0.0F}, 0.0F, false);
  const std::string place = to_text(eye.x / 1000.0, 1) + " km east, " + to_text(eye.z / 1000.0, 1) + " km south, " +
                            to_text(eye.y, 0) + " m up";
  text(place);
  name_widget("Place");
  if (const Pilot& pilot = studio.viewer.pilot; pilot.gait == Gait::kRiver)
    text(to_text(pilot.river.metres_left() / 1000.0, 1) + " km of river ahead");
  if (is_handheld(ui)) return ImGui::End();
  ImGui::PushStyleColor(ImGuiCol_Text, colours::kMuted);
  text(to_text(1.0 / std::max(studio.display.frame_seconds(), 1e-3), 0) + " fps · " +
       grouped(studio.display.counts().triangles) + " triangles · " +
       std::to_string(studio.display.counts().draw_calls) + " draws");
  text(std::to_string(ui.studio.scenery.cache().held().size()) + " tiles, " + std::to_string(studio.scenery.pending()) +
       " on the way");
  ImGui::PopStyleColor();
  ImGui::End();
}

void draw_controls_card(Ui& ui) {
  if (is_handheld(ui)) {
    begin_overlay("##controls", ui.view_centre() + ImVec2(0.0F, 0.5F * ui.view_size.y - 96.0F), {0.5F, 1.0F});
    ImGui::AlignTextToFramePadding();
    text("Drag to look. Pinch for speed.");
    name_widget("Drag to look. Pinch for speed.");
    ImGui::SameLine();
    if (button("Got it##flight")) ui.shows_controls = false;
    return ImGui::End();
  }
  begin_overlay("##controls", ui.view_centre() + ImVec2(0.0F, 0.5F * ui.view_size.y - 118.0F), {0.5F, 1.0F},
                std::min(ui.view_size.x - 20.0F, 420.0F));
  note(
      "Drag to look around. W, A, S and D move, E and Q climb and sink, and Shift hurries. "
      "The wheel sets the speed; Escape goes back.",
      {1, 1, 1, 1});
  if (button("Got it##flight")) ui.shows_controls = false;
  ImGui::End();
}

}  // namespace

void draw_flight_display(Ui& ui) {
  Viewer& viewer = ui.studio.viewer;
  Pilot& pilot = viewer.pilot;
  if (is_handheld(ui)) ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {7.0F, 5.0F});
  draw_figures(ui);
  if (ui.shows_controls) draw_controls_card(ui);
  begin_overlay("##flight", ui.view_centre() + ImVec2(0.0F, 0.5F * ui.view_size.y - 10.0F), {0.5F, 1.0F});
  for (const auto& [label, gait, help] : {std::tuple{"Walk", Gait::kWalk, "Stand on the ground. (G)"},
                                          {"Autopilot", Gait::kAutopilot, "Follow the valleys. (P)"}}) {
    if (button(label, help, pilot.gait == gait)) pilot.gait = pilot.gait == gait ? Gait::kFly : gait;
    ImGui::SameLine();
  }
  const bool follows = pilot.gait == Gait::kRiver;
  if (button("Follow the river", "Fly down the nearest river to the sea. (R)", follows)) ui.studio.follow_river();
  ImGui::SameLine();
  if (!ui.is_cramped()) slider("Speed", pilot.speed, 2.0, 20000.0, true, 100.0F);
  if (!ui.is_cramped()) ImGui::SameLine();
  text(grouped(std::round(pilot.speed)) + " m/s");
  if (is_handheld(ui)) {
    for (const auto& [label, push] :
         {std::pair{"Forward", glm::dvec3(0, 0, 1)}, {"Back", {0, 0, -1}}, {"Up", {0, 1, 0}}, {"Down", {0, -1, 0}}}) {
      ImGui::Button(label, {76.0F, 36.0F});
      if (ImGui::IsItemActive()) {
        viewer.push = push;
        ui.shows_controls = false;
      }
      ImGui::SameLine();
    }
  }
  ImGui::End();
  if (is_handheld(ui)) ImGui::PopStyleVar();
}

}  // namespace upland
