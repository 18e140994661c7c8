#include "ui/touch.hpp"

#include <imgui_internal.h>

#include <cmath>

#include "ui/input.hpp"

namespace upland::touch {
namespace {

enum class Finger { kUp, kUndecided, kOnControl, kScrolling };

Finger finger = Finger::kUp;
ImGuiWindow* touched = nullptr;

/// The window itself, or the nearest round it that has room to scroll that way. Null if none has.
ImGuiWindow* scrolling_window(ImGuiWindow* window, float way) {
  const auto has_room = [way](const ImGuiWindow& own) {
    return (own.Flags & ImGuiWindowFlags_NoScrollWithMouse) == 0 &&
           (way < 0.0F ? own.Scroll.y < own.ScrollMax.y : own.Scroll.y > 0.0F);
  };
  while (window != nullptr && !has_room(*window))
    window = (window->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? window->ParentWindow : nullptr;
  return window;
}

}  // namespace

void follow() {
  constexpr float kSlop = 8.0F;  // In pixels.
  if (!input::extras().is_touch || !ImGui::IsMouseDown(0)) {
    finger = Finger::kUp;
    return;
  }
  if (ImGui::IsMouseClicked(0)) {
    finger = Finger::kUndecided;
    touched = GImGui->HoveredWindow;
  }
  float moved = ImGui::GetIO().MouseDelta.y;
  if (finger == Finger::kUndecided && ImGui::IsMouseDragging(0, kSlop)) {
    const ImVec2 dragged = ImGui::GetMouseDragDelta(0, kSlop);
    const bool can_scroll = scrolling_window(touched, -1.0F) != nullptr || scrolling_window(touched, 1.0F) != nullptr;
    const bool is_on_bar = touched != nullptr && GImGui->ActiveId == ImGui::GetWindowScrollbarID(touched, ImGuiAxis_Y);
    finger = can_scroll && !is_on_bar && std::abs(dragged.y) >= std::abs(dragged.x) ? Finger::kScrolling
                                                                                    : Finger::kOnControl;
    moved = dragged.y;
  }
  if (finger != Finger::kScrolling) return;
  ImGui::ClearActiveID();
  if (ImGuiWindow* window = scrolling_window(touched, moved)) ImGui::SetScrollY(window, window->Scroll.y - moved);
}

bool is_undecided() { return finger == Finger::kUndecided; }

void claim() {
  if (finger == Finger::kUndecided && ImGui::IsItemActive()) finger = Finger::kOnControl;
}

}  // namespace upland::touch
