#include "ui/interface.hpp"

#include <imgui_internal.h>

#include "ui/input.hpp"
#include "ui/touch.hpp"

namespace upland {
namespace {

constexpr ImGuiWindowFlags kFixed = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                                    ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing;

void begin_fixed(const char* name, ImVec2 corner, ImVec2 size, ImVec2 padding, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize(size);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0.0F);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
  ImGui::Begin(name, nullptr, kFixed | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse | flags);
  ImGui::PopStyleVar(2);
}

bool is_in_menu() {
  const ImVector<ImGuiPopupData>& popups = GImGui->OpenPopupStack;
  return !popups.empty() && popups.back().Window != nullptr &&
         (popups.back().Window->Flags & ImGuiWindowFlags_Modal) == 0;
}

}  // namespace

void Ui::set_flying(bool flying) {
  if (flying && !studio.viewer.is_flying()) {
    shows_controls = true;
    shows_map = false;
    studio.stop_comparing();
    if (tab == Tab::kShape || tab == Tab::kPaint) tab = Tab::kWorld;  // So that a drag looks around.
    if (is_narrow) shows_panel = false;
  } else if (!flying && studio.viewer.is_flying()) {
    if (tab == Tab::kWorld) tab = Tab::kShape;
    if (is_narrow) shows_panel = true;
  }
  studio.viewer.set_flying(flying);
}

void Ui::undo() {
  if (is_drafting())
    studio.designer.undo_point();
  else if (is_measuring())
    studio.measurer.ruler.pop_back();
  else
    context.document.undo();
}

void Ui::redo() { is_drafting() ? studio.designer.redo_point() : context.document.redo(); }

Interface::Interface(Studio& studio) : ui_(studio) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigFlags |= ImGuiConfigFlags_NavEnableKeyboard;
  io.ConfigInputTextCursorBlink = false;  // So that a text field costs no frames.
  io.ClipboardUserData = &ui_;
  io.GetClipboardTextFn = [](void*) { return input::extras().clipboard.c_str(); };
  io.SetClipboardTextFn = [](void* ui, const char* copied) {
    static_cast<Ui*>(ui)->context.host.call<void>("copyText", input::extras().clipboard = copied);
  };
  apply_theme();
}

void Interface::set_context_lost(bool lost) {
  if (lost) renderer_.reset();
}

bool Interface::has_input_queued() { return !GImGui->InputEventsQueue.empty(); }

bool Interface::needs_frames() const {
  const ImGuiContext& imgui = *GImGui;
  const bool awaits_tooltip = imgui.HoverItemDelayId != 0 && imgui.HoverItemDelayTimer < 0.6F;
  return has_input_queued() || is_key_held_ || awaits_tooltip || ui_.fonts.is_outdated() || ui_.wants_picture ||
         (imgui.DimBgRatio > 0.0F && imgui.DimBgRatio < 1.0F);
}

void Interface::lay_out(ImVec2 size) {
  ui_.is_narrow = size.x < 700.0F;
  const float bar = ui_.is_narrow ? 79.0F : 46.0F;
  const ImVec2 panel = !ui_.shows_panel ? ImVec2()
                       : ui_.is_narrow  ? ImVec2(0.0F, std::round(0.4F * size.y))
                                        : ImVec2(348.0F, 0.0F);
  ui_.view_corner = {panel.x, bar};
  ui_.view_size = ImMax(size - ImVec2(0.0F, bar) - panel, ImVec2(1.0F, 1.0F));
}

void Interface::draw_side_panel() {
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const ImVec2 corner(0.0F, ui_.view_corner.y + (ui_.is_narrow ? ui_.view_size.y : 0.0F));
  begin_fixed("##panel", corner, {ui_.is_narrow ? size.x : ui_.view_corner.x, size.y - corner.y}, {12.0F, 6.0F}, 0);
  constexpr std::array<std::pair<const char*, void (*)(Ui&)>, 6> kTabs = {{{"Shape", draw_shape_panel},
                                                                           {"Paint", draw_paint_panel},
                                                                           {"Layers", draw_layers_panel},
                                                                           {"World", draw_world_panel},
                                                                           {"View", draw_view_panel},
                                                                           {"History", draw_history_panel}}};
  // Each is as wide as its name, and they share what is left.
  float spare = ImGui::GetContentRegionAvail().x - 2.0F * (kTabs.size() - 1);
  for (const auto& tab : kTabs) spare -= ImGui::CalcTextSize(tab.first).x;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0.0F, ImGui::GetStyle().FramePadding.y});
  for (int i = 0; i < std::ssize(kTabs); ++i) {
    if (i > 0) ImGui::SameLine(0.0F, 2.0F);
    if (!button(kTabs[i].first, "", ui_.tab == static_cast<Tab>(i),
                ImGui::CalcTextSize(kTabs[i].first).x + spare / kTabs.size()))
      continue;
    ui_.tab = static_cast<Tab>(i);
    if (ui_.tab == Tab::kPaint) ui_.studio.painter.is_in_hand = true;
  }
  ImGui::PopStyleVar();
  const auto& [name, draw_tab] = kTabs[static_cast<int>(ui_.tab)];
  ImGui::SetCursorPosX(0.0F);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {12.0F, 4.0F});
  ImGui::BeginChild((std::string("##") + name).c_str(), {ImGui::GetWindowWidth(), 0.0F},
                    ImGuiChildFlags_AlwaysUseWindowPadding, ImGuiWindowFlags_NavFlattened);
  ImGui::PopStyleVar();
  draw_tab(ui_);
  ImGui::EndChild();
  ImGui::End();
}

void Interface::draw_dialog() {
  constexpr std::array<std::pair<const char*, void (*)(Ui&)>, 4> kDialogs = {{{"Presets", draw_presets_dialog},
                                                                              {"Variations", draw_variations_dialog},
                                                                              {"Export", draw_export_dialog},
                                                                              {"Controls", draw_help_dialog}}};
  if (ui_.dialog != Dialog::kNone && !ImGui::IsPopupOpen("##dialog")) ImGui::OpenPopup("##dialog");
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float width = std::min(screen.x - 16.0F, ui_.dialog == Dialog::kHelp         ? 640.0F
                                                 : ui_.dialog == Dialog::kVariations ? 800.0F
                                                 : ui_.dialog == Dialog::kExport     ? 1110.0F
                                                                                     : 960.0F);
  ImGui::SetNextWindowPos({0.5F * screen.x, std::max(0.5F * screen.y - 380.0F, 8.0F)}, ImGuiCond_Always, {0.5F, 0.0F});
  ImGui::SetNextWindowSizeConstraints({width, 0.0F}, {width, std::min(screen.y - 16.0F, 860.0F)});
  if (!ImGui::BeginPopupModal(
          "##dialog", nullptr,
          ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize))
    return;
  if (ui_.dialog != Dialog::kNone) {
    const auto& [title, draw_body] = kDialogs[static_cast<int>(ui_.dialog) - 1];
    ImGui::PushFont(ui_.fonts.title);
    text(title);
    ImGui::PopFont();
    ImGui::SameLine(ImGui::GetWindowContentRegionMax().x - 56.0F);
    const bool is_closed = button("Close", "", false, 56.0F);
    draw_body(ui_);
    if (is_closed) ui_.dialog = Dialog::kNone;
  }
  if (ui_.dialog == Dialog::kNone) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void Interface::obey_shortcuts() {
  const ImGuiIO& io = ImGui::GetIO();
  const auto pressed = [](ImGuiKey key) { return ImGui::IsKeyPressed(key, false); };
  Studio& studio = ui_.studio;
  if (was_typing_) return;
  // Escape closes one thing at a time, and a menu lies over all the rest.
  if (pressed(ImGuiKey_Escape) && was_in_menu_) {
    if (is_in_menu()) ImGui::ClosePopupToLevel(GImGui->OpenPopupStack.Size - 1, true);
    return;
  }
  if (ui_.dialog != Dialog::kNone) {
    if (pressed(ImGuiKey_Escape)) ui_.dialog = Dialog::kNone;
  } else if (io.KeyCtrl) {
    if (studio.painter.is_pressed() || studio.designer.is_dragging()) return;
    if (pressed(ImGuiKey_Y) || (pressed(ImGuiKey_Z) && io.KeyShift))
      ui_.redo();
    else if (pressed(ImGuiKey_Z))
      ui_.undo();
    if (pressed(ImGuiKey_O)) ui_.context.host.call<void>("pickFile", std::string("base"));
    if (pressed(ImGuiKey_E)) ui_.dialog = Dialog::kExport;
    if (pressed(ImGuiKey_S) && !studio.exporter.is_busy()) studio.exporter.download({"zip"});
  } else {
    Gait& gait = studio.viewer.pilot.gait;
    if (pressed(ImGuiKey_F)) ui_.set_flying(!studio.viewer.is_flying());
    if (pressed(ImGuiKey_G)) gait = gait == Gait::kWalk ? Gait::kFly : Gait::kWalk;
    if (pressed(ImGuiKey_P)) gait = gait == Gait::kAutopilot ? Gait::kFly : Gait::kAutopilot;
    if (pressed(ImGuiKey_R)) {
      ui_.set_flying(true);
      studio.follow_river();
    }
    if (pressed(ImGuiKey_H)) ui_.shows_panel = !ui_.shows_panel;
    if (pressed(ImGuiKey_F1)) ui_.dialog = Dialog::kHelp;
    if (pressed(ImGuiKey_Home) && !io.NavVisible) studio.viewer.frame_model();
    if (ui_.tab == Tab::kLayers && !studio.designer.is_dragging()) {
      if (pressed(ImGuiKey_Delete) || pressed(ImGuiKey_Backspace)) studio.designer.remove_part();
      if ((pressed(ImGuiKey_Enter) || pressed(ImGuiKey_KeypadEnter)) && !io.NavVisible) studio.designer.finish();
    }
    if (pressed(ImGuiKey_LeftBracket) || pressed(ImGuiKey_RightBracket))
      studio.painter.set_radius(studio.painter.radius() * (pressed(ImGuiKey_LeftBracket) ? 0.8 : 1.25));
    if (pressed(ImGuiKey_Escape) && ui_.is_drafting()) {
      studio.designer.cancel();
    } else if (pressed(ImGuiKey_Escape) && ui_.tab == Tab::kView && studio.measurer.tool != Measurer::Tool::kNone) {
      studio.measurer.tool = Measurer::Tool::kNone;
    } else if (pressed(ImGuiKey_Escape) && !io.NavVisible) {
      ui_.set_flying(false);
    }
  }
}

/// Tab runs through one window's controls; F6 moves between the bar and the panel.
void Interface::move_focus() const {
  const bool in_bar = GImGui->NavWindow != nullptr && GImGui->NavWindow == ImGui::FindWindowByName("##bar");
  const bool is_lost = GImGui->NavWindow == nullptr || GImGui->NavWindow == ImGui::FindWindowByName("##view");
  if (ui_.dialog == Dialog::kNone &&
      (ImGui::IsKeyPressed(ImGuiKey_F6) || (is_lost && ImGui::IsKeyPressed(ImGuiKey_Tab)))) {
    ImGui::SetWindowFocus(in_bar && ui_.shows_panel ? "##panel" : "##bar");
    ImGui::NavInitWindow(GImGui->NavWindow, true);
    GImGui->NavDisableHighlight = false;
  }
}

void Interface::build(glm::dvec2 size, float pixel_ratio, double seconds) {
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = {static_cast<float>(size.x), static_cast<float>(size.y)};
  io.DisplayFramebufferScale = {pixel_ratio, pixel_ratio};
  io.DeltaTime = static_cast<float>(std::min(seconds, 0.1));
  // The arrow keys steer the view until Tab has moved into the controls.
  const bool navigates = io.NavVisible || ui_.dialog != Dialog::kNone ||
                         any_of(GImGui->InputEventsQueue, [](const ImGuiInputEvent& event) {
                           return event.Type == ImGuiInputEventType_Key && event.Key.Key == ImGuiKey_Tab;
                         });
  io.ConfigFlags = navigates || ImGui::IsKeyDown(ImGuiKey_Tab) ? ImGuiConfigFlags_NavEnableKeyboard : 0;
  if (!renderer_) renderer_.emplace();
  renderer_->use_fonts(*io.Fonts, ui_.fonts.update(pixel_ratio));
  forget_widgets();
  ImGui::NewFrame();
  touch::follow();
  obey_shortcuts();
  move_focus();
  if (ui_.studio.viewer.is_flying()) ui_.shows_map = false;
  lay_out(io.DisplaySize);

  if (ui_.shows_panel) draw_side_panel();
  begin_fixed("##bar", {0.0F, 0.0F}, {io.DisplaySize.x, ui_.view_corner.y}, {12.0F, 10.0F}, 0);
  draw_top_bar(ui_);
  ImGui::End();
  if (ui_.shows_map) {
    constexpr float kMapBar = 38.0F;
    begin_fixed("##map bar", ui_.view_corner, {ui_.view_size.x, kMapBar}, {12.0F, 6.0F}, 0);
    draw_map_bar(ui_);
    ImGui::End();
    ui_.view_corner.y += kMapBar;
    ui_.view_size.y = std::max(ui_.view_size.y - kMapBar, 1.0F);
  }
  begin_fixed("##view", ui_.view_corner, ui_.view_size, {0.0F, 0.0F},
              ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoNav);
  if (ui_.shows_map)
    draw_map_view(ui_);
  else
    draw_scene_view(ui_);
  ImGui::End();
  if (ui_.studio.viewer.is_flying()) draw_flight_display(ui_);
  draw_messages(ui_);
  draw_dialog();

  if (!ImGui::IsAnyItemActive() && !ui_.studio.painter.is_pressed()) ui_.context.document.end_gesture();
  was_in_menu_ = is_in_menu();
  input::extras().pinch_scale = 1.0F;
  input::extras().pinch_shift = {};
  is_key_held_ = false;
  for (int key = ImGuiKey_Tab; key <= ImGuiKey_KeypadEqual; ++key)
    is_key_held_ = is_key_held_ || ImGui::IsKeyDown(static_cast<ImGuiKey>(key));
  const bool is_typing = ImGui::GetInputTextState(GImGui->ActiveId) != nullptr;
  if (std::exchange(was_typing_, is_typing) != is_typing) ui_.context.host.call<void>("setTyping", is_typing);
  ui_.studio.gallery.tidy();
  ImGui::Render();
}

void Interface::draw() {
  if (renderer_) renderer_->draw(*ImGui::GetDrawData());
}

}  // namespace upland
