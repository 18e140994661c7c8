// Freezing the land, and making it again.
#include "ui/controls.hpp"

namespace upland {

namespace {

constexpr const char* kRemakeHelp =
    "Today's generator makes the land again, and you see before and after. It can be undone, and History keeps the "
    "frozen land.";

}  // namespace

void draw_frozen_banner(Ui& ui) {
  if (!ui.project().frozen) return;
  note("This land is frozen: it stays exactly as it was made. New layers and brushes change it only nearby.",
       colours::kAccent);
  if (button("Remake", kRemakeHelp, false, -FLT_MIN)) ui.studio.remake(ui.project());
  ImGui::Spacing();
}

void draw_freeze_button(Ui& ui) {
  if (ui.project().frozen) return;
  ImGui::BeginDisabled(!ui.studio.modeller.is_complete());
  if (button(
          "Freeze",
          "Keeps this land exactly as it is, in this release and later ones. Roads, sites and sculpting stay editable.",
          false, -FLT_MIN))
    ui.studio.freeze([](const std::string&) {});
  ImGui::EndDisabled();
}

float draw_remake_offer(Ui& ui, float top) {
  if (!ui.context.remake_offer) return top;
  const RemakeOffer offer = *ui.context.remake_offer;
  begin_overlay("##remake", {ui.view_centre().x, top}, {0.5F, 0.0F}, std::min(ui.view_size.x - 20.0F, 420.0F));
  note(ui.fonts.cover("The land is frozen, and " + offer.changed + " is part of what made it."), ImVec4(1, 1, 1, 1));
  const bool remakes = main_button("Remake with the change", kRemakeHelp);
  ImGui::SameLine();
  if (button("Keep it frozen") || remakes) ui.context.remake_offer.reset();
  top += ImGui::GetWindowHeight() + 6.0F;
  ImGui::End();
  if (remakes) ui.studio.remake(offer.wanted);
  return top;
}

}  // namespace upland
