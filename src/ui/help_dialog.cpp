#include "ui/controls.hpp"

namespace upland {

void draw_help_dialog(Ui& ui) {
  using Entries = std::initializer_list<std::pair<const char*, const char*>>;
  const auto group = [&](const char* title, Entries entries) {
    heading(ui, title);
    for (const auto& [action, controls] : entries) {
      text(action);
      ImGui::SameLine(120.0F);
      note(controls);
    }
    ImGui::Spacing();
  };
  group("The model", {{"Turn", "Drag, or the arrow keys"},
                      {"Move", "Right-drag, Shift-drag, two fingers, or W, A, S and D"},
                      {"Zoom", "The wheel, a pinch, or Q and E. Home frames the model"}});
  group("Painting", {{"Paint", "Drag with a brush from the Paint tab; a pen's pressure counts"},
                     {"Turn", "Right-drag, or two fingers"},
                     {"Brush size", "[ and ]"}});
  group("Layers",
        {{"Draw", "Choose a kind and click its points. Enter finishes, and Escape cancels"},
         {"Change", "Click a layer, and drag its handles. A small handle adds a point, and Delete removes one"}});
  group("Flying", {{"Take off", "F. Escape goes back to the model"},
                   {"Look", "Drag, or the arrow keys"},
                   {"Move", "W, A, S and D, by their place on the keyboard. E climbs, Q sinks, Shift hurries"},
                   {"Modes", "G walks, P is the autopilot, R follows the river, and the wheel sets the speed"}});
  group("Everywhere",
        {{"Undo, redo", "Ctrl+Z, Ctrl+Shift+Z"},
         {"Files", "Ctrl+O opens, Ctrl+E exports, Ctrl+S saves the project. Or drop or paste a file"},
         {"Controls",
          "Tab and the arrow keys move, Space presses, and F6 switches between bar and panel. H hides the panel"}});
  note("Your files never leave this machine. Work is saved in this browser as you go.");
  if (button("Benchmark this machine")) ui.context.host.call<void>("openPage", std::string("benchmark.html"));
  ImGui::SameLine();
  if (button("Licences")) ui.context.host.call<void>("openPage", std::string("NOTICES.txt"));
}

}  // namespace upland
