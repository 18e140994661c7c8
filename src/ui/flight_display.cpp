#include "ui/controls.hpp"
#include "ui/input.hpp"

namespace upland {
namespace {

void draw_figures(Ui& ui) {
  const Studio& studio = ui.studio;
  const glm::dvec3 eye = studio.viewer.camera.eye;
  begin_overlay("##figures", ui.view_corner + ImVec2(ui.view_size.x - 10.0F, 10.0F), {1.0F, 0.0F}, 0.0F, false);
  text(to_text(eye.x / 1000.0, 1) + " km east, " + to_text(eye.z / 1000.0, 1) + " km south, " + to_text(eye.y, 0) +
       " m up");
  if (const Pilot& pilot = studio.viewer.pilot; pilot.gait == Gait::kRiver)
    text(to_text(pilot.river.metres_left() / 1000.0, 1) + " km of river ahead");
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
  begin_overlay("##controls", ui.view_centre() + ImVec2(0.0F, 0.5F * ui.view_size.y - 118.0F), {0.5F, 1.0F},
                std::min(ui.view_size.x - 20.0F, 420.0F));
  note(input::extras().is_touch ? "Drag to look around, and hold the buttons below to move. Pinch to change speed."
                                : "Drag to look around. W, A, S and D move, E and Q climb and sink, and Shift hurries. "
                                  "The wheel sets the speed; Escape goes back.",
       {1, 1, 1, 1});
  if (button("Got it##flight")) ui.shows_controls = false;
  ImGui::End();
}

}  // namespace

void draw_flight_display(Ui& ui) {
  Viewer& viewer = ui.studio.viewer;
  Pilot& pilot = viewer.pilot;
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
  if (!ui.is_narrow) ImGui::SameLine();
  slider("Speed", pilot.speed, 2.0, 20000.0, true, 100.0F);
  ImGui::SameLine();
  text(grouped(std::round(pilot.speed)) + " m/s");
  if (input::extras().is_touch || ui.is_narrow) {
    for (const auto& [label, push] :
         {std::pair{"Forward", glm::dvec3(0, 0, 1)}, {"Back", {0, 0, -1}}, {"Up", {0, 1, 0}}, {"Down", {0, -1, 0}}}) {
      ImGui::Button(label, {70.0F, 40.0F});
      if (ImGui::IsItemActive()) viewer.push = push;
      ImGui::SameLine();
    }
  }
  ImGui::End();
}

}  // namespace upland
