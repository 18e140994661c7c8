#include "ui/input.hpp"

#include <imgui.h>

namespace upland::input {

Extras& extras() {
  static Extras held;
  return held;
}

void pointer(glm::vec2 at, int buttons, float pressure, bool is_touch) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddMouseSourceEvent(is_touch ? ImGuiMouseSource_TouchScreen : ImGuiMouseSource_Mouse);
  io.AddMousePosEvent(at.x, at.y);
  for (int button = 0; button < 3; ++button) io.AddMouseButtonEvent(button, (buttons >> button & 1) != 0);
  if (buttons != 0) extras().pressure = pressure;
  extras().is_touch = is_touch;
}

void wheel(float steps) { ImGui::GetIO().AddMouseWheelEvent(0.0F, steps); }

void pinch(float scale, glm::vec2 shift) {
  extras().pinch_scale *= scale;
  extras().pinch_shift += shift;
}

void key(const std::string& name, bool down) {
  ImGuiIO& io = ImGui::GetIO();
  if (name == "Ctrl" || name == "Shift" || name == "Alt")
    return io.AddKeyEvent(name == "Ctrl" ? ImGuiMod_Ctrl : name == "Shift" ? ImGuiMod_Shift : ImGuiMod_Alt, down);
  for (int code = ImGuiKey_Tab; code <= ImGuiKey_KeypadEqual; ++code) {
    if (name == ImGui::GetKeyName(static_cast<ImGuiKey>(code))) io.AddKeyEvent(static_cast<ImGuiKey>(code), down);
  }
}

void type(const std::string& text) { ImGui::GetIO().AddInputCharactersUTF8(text.c_str()); }

void paste(const std::string& text) {
  extras().clipboard = text;
  key("Ctrl", true);
  key("V", true);
  key("V", false);
  key("Ctrl", false);
}

void blur() {
  ImGui::GetIO().AddFocusEvent(false);
  ImGui::GetIO().AddFocusEvent(true);
}

}  // namespace upland::input
