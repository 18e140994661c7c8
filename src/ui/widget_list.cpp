#include <imgui_internal.h>

#include "ui/controls.hpp"

namespace upland {
namespace {

std::vector<Widget> listed_widgets;
std::pair<ImGuiID, ImRect> last_added;

void list_rectangle(std::string_view label, ImRect rectangle) {
  ImGuiWindow* window = ImGui::GetCurrentWindowRead();
  const ImGuiWindow* modal = ImGui::GetTopMostPopupModal();
  rectangle.ClipWithFull(window->ClipRect);
  if (label.empty() || window->Hidden || rectangle.GetWidth() < 4 || rectangle.GetHeight() < 4) return;
  if (modal != nullptr && !ImGui::IsWindowWithinBeginStackOf(window, const_cast<ImGuiWindow*>(modal))) return;
  listed_widgets.push_back(
      {std::string(label), {rectangle.Min.x, rectangle.Min.y, rectangle.GetWidth(), rectangle.GetHeight()}});
}

}  // namespace

const std::vector<Widget>& visible_widgets() { return listed_widgets; }

void forget_widgets() {
  listed_widgets.clear();
  GImGui->TestEngineHookItems = true;
}

void list_widget(std::string_view label, ImVec2 corner, ImVec2 far_corner) {
  list_rectangle(label, ImRect(corner, far_corner));
}

void name_widget(std::string_view label) { list_rectangle(label, GImGui->LastItemData.Rect); }

}  // namespace upland

// NOLINTBEGIN(readability-identifier-naming): ImGui fixes these names.
void ImGuiTestEngineHook_ItemAdd(ImGuiContext*, ImGuiID id, const ImRect& bb, const ImGuiLastItemData* item_data) {
  upland::last_added = {item_data != nullptr ? id : 0, bb};
}

void ImGuiTestEngineHook_ItemInfo(ImGuiContext*, ImGuiID id, const char* label, ImGuiItemStatusFlags) {
  if (id != 0 && id == upland::last_added.first)
    upland::list_rectangle({label, static_cast<std::size_t>(ImGui::FindRenderedTextEnd(label) - label)},
                           std::exchange(upland::last_added, {}).second);
}

void ImGuiTestEngineHook_Log(ImGuiContext*, const char*, ...) {}
const char* ImGuiTestEngine_FindItemDebugLabel(ImGuiContext*, ImGuiID) { return nullptr; }
// NOLINTEND(readability-identifier-naming)
