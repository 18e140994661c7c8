#pragma once

#include <glm/glm.hpp>
#include <string>

/// The browser's events, queued for ImGui, which plays them back in order however slow the frames are.
namespace upland::input {

/// `buttons` has a bit for each of the left, right and middle ones.
void pointer(glm::vec2 at, int buttons, float pressure, bool is_touch);
void wheel(float steps);
void pinch(float scale, glm::vec2 shift);
/// `name` is ImGui's name for the key, or "Ctrl", "Shift" or "Alt".
void key(const std::string& name, bool down);
void type(const std::string& text);
void paste(const std::string& text);
void blur();

/// What ImGui has no place for.
struct Extras {
  float pressure = 1.0F;
  float pinch_scale = 1.0F;  // Since they were last used.
  glm::vec2 pinch_shift{};
  bool is_touch = false;
  std::string clipboard;
};

Extras& extras();

}  // namespace upland::input
