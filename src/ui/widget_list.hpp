#pragma once

#include <glm/glm.hpp>
#include <string>
#include <vector>
#include "ui/theme.hpp"

/// Where the controls are, gathered through ImGui's test hooks, so that programs can use the real mouse.
namespace upland {

struct Widget {
  std::string label;
  glm::vec4 rectangle;  // Left, top, width and height of the part that shows.
};

const std::vector<Widget>& visible_widgets();
/// Call at the start of each frame.
void forget_widgets();
/// Lists the last item under `label`, for one whose own label is hidden.
void name_widget(std::string_view label);
/// Lists something that is drawn, and is no item of ImGui's.
void list_widget(std::string_view label, ImVec2 corner, ImVec2 far_corner);

}  // namespace upland
