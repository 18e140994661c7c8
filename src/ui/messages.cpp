#include "ui/controls.hpp"

namespace upland {
namespace {

void draw_status(Ui& ui) {
  Studio& studio = ui.studio;
  Modeller& modeller = studio.modeller;
  const Worker& full = ui.context.worker("full");
  const bool is_opening = ui.context.worker("files").is_busy();
  const bool is_busy = studio.exporter.is_busy() || modeller.is_waiting() || is_opening;
  if (studio.viewer.is_flying() && (!is_busy || ui.is_cramped())) return;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {10.0F, 6.0F});
  begin_overlay("##status",
                ui.view_corner + ImVec2(10.0F, ui.view_size.y - (studio.viewer.is_flying() ? 70.0F : 10.0F)),
                {0.0F, 1.0F});
  ImGui::AlignTextToFramePadding();
  if (is_busy) {
    text(is_opening               ? "Reading"
         : !modeller.is_waiting() ? (studio.exporter.step().empty() ? "Exporting" : studio.exporter.step())
         : full.step().empty()    ? "Shaping the land"
                                  : full.step());
    ImGui::SameLine(135.0F);
    ImGui::ProgressBar(modeller.is_waiting() ? full.fraction() : studio.exporter.fraction(), {90.0F, 0.0F}, "");
    ImGui::SameLine();
    if (button("Cancel")) {
      if (is_opening)
        ui.context.worker("files").cancel("Reading the file was cancelled.");
      else if (studio.exporter.is_busy())
        studio.exporter.cancel();
      else
        modeller.stop("It was cancelled.");
    }
  } else if (modeller.is_stopped()) {
    text("Showing a preview");
    ImGui::SameLine();
    if (button("Resume", "Compute the full size.")) modeller.resume();
  } else {
    const Size size = ui.recipe().size();
    ImGui::TextDisabled("%s", (size_text(size.width, size.height) + " · " +
                               (ui.project().frozen                   ? "frozen"
                                : ui.context.document.stored_result() ? "as saved"
                                                                      : choice_title(modeller.ran_on())))
                                  .c_str());
  }
  ImGui::End();
  ImGui::PopStyleVar();
}

/// Returns where the next overlay may start.
float draw_notice(Ui& ui, float top) {
  constexpr double kSeconds = 8.0;
  Context& context = ui.context;
  // An error stays until it is dismissed, or the work has gone on.
  const double age = context.now - context.notice.shown_at;
  if (context.notice.is_error ? context.notice.revision != context.document.revision() && age > 0.3 : age > kSeconds)
    context.notice = {};
  Notice& held = context.notice.text.empty() ? context.warning : context.notice;
  if (held.text.empty()) return top;
  const Notice notice = held;
  // Its buttons are a window of their own, so that a click anywhere else reaches the land.
  begin_overlay("##notice", {ui.view_centre().x, top}, {0.5F, 0.0F}, std::min(ui.view_size.x - 20.0F, 520.0F), false);
  note(ui.fonts.cover(notice.text), notice.is_error ? colours::kError : ImVec4(1, 1, 1, 1));
  name_widget("Notice");
  const ImVec2 buttons = ImGui::GetCursorScreenPos();
  if (notice.is_error) ImGui::Dummy({0.0F, ImGui::GetFrameHeight()});
  top += ImGui::GetWindowHeight() + 6.0F;
  ImGui::End();
  if (!notice.is_error) return top;
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0.0F, 0.0F});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1.0F, 1.0F});
  begin_overlay("##notice buttons", buttons, {0.0F, 0.0F});
  ImGui::PopStyleVar(2);
  if (notice.offers_zip) {
    if (main_button("Download the ZIP")) ui.studio.exporter.download({"zip"});
    ImGui::SameLine();
  }
  if (button("Dismiss")) held = {};
  ImGui::End();
  return top;
}

void draw_comparison(Ui& ui, float top) {
  Studio& studio = ui.studio;
  begin_overlay("##compare", {ui.view_centre().x, top}, {0.5F, 0.0F});
  text(ui.fonts.cover(studio.shows_other ? studio.other()->project.name : ui.project().name));
  if (button("Before", "", studio.shows_other)) studio.shows_other = true;
  ImGui::SameLine(0.0F, 2.0F);
  if (button("After", "", !studio.shows_other)) studio.shows_other = false;
  ImGui::SameLine();
  if (button("Stop comparing")) studio.stop_comparing();
  ImGui::End();
}

void draw_hint(Ui& ui) {
  begin_overlay("##hint", ui.view_corner + ImVec2(ui.view_size.x - 10.0F, 10.0F), {1.0F, 0.0F}, 290.0F);
  heading(ui, "Three steps");
  note(
      "1. Paint, drop in a sketch, or add rivers and roads under Layers.\n2. Press Fly to explore it.\n3. Export it "
      "for your engine.");
  bool is_done = button("Got it");
  ImGui::SameLine();
  if (button("Start painting")) {
    ui.studio.start_blank("sea");
    ui.tab = Tab::kPaint;
    ui.studio.painter.is_in_hand = true;
    is_done = true;
  }
  if (is_done) {
    ui.shows_hint = false;
    ui.context.host.call<void>("dismissHint");
  }
  ImGui::End();
}

}  // namespace

void draw_messages(Ui& ui) {
  draw_status(ui);
  const float first = ui.view_corner.y + 10.0F;
  const float top = draw_notice(ui, draw_remake_offer(ui, first));
  if (ui.studio.other())
    draw_comparison(ui, top);
  else if (ui.shows_hint && !ui.studio.viewer.is_flying() && !ui.shows_map && top == first && ui.tab != Tab::kLayers)
    draw_hint(ui);
}

}  // namespace upland
