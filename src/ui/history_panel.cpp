#include "ui/controls.hpp"

namespace upland {
namespace {

void draw_entry_settings(Ui& ui, const Recipe& recipe) {
  const Settings changes = recipe.changes_from(ui.recipe());
  note(changes.empty() ? "Its settings are the same as now." : "How it differs from now:");
  for (const auto& [key, value] : changes) {
    const Parameter& declared = parameter(key);
    note(std::string(declared.label) + ": " + describe(declared, value) + " (now " +
             describe(declared, ui.recipe().get(key)) + ")",
         colours::kAccent);
  }
  if (!ImGui::TreeNodeEx("All its settings", ImGuiTreeNodeFlags_NoTreePushOnOpen)) return;
  for (const Parameter& declared : parameters()) {
    if (recipe.uses(declared)) note(std::string(declared.key) + " = " + describe(declared, recipe.get(declared.key)));
  }
}

void draw_entry_details(Ui& ui, const HistoryEntry& entry) {
  const Js& host = ui.context.host;
  if (const auto name = text_field(ui, "Rename", entry.name, -FLT_MIN))
    host.call<void>("renameEntry", entry.id, one_line(*name, 200));
  const auto action = [&](const char* label, const char* purpose, const char* help) {
    if (button(label, help, false, share_of_line(4)))
      host.call<void>("useEntry", entry.id, std::string(purpose), safe_file_name(entry.name) + ".zip");
  };
  action("Restore", "history", "Opens it. Your work in hand is kept.");
  ImGui::SameLine();
  action("Compare", "compare", "Switch between it and the open terrain.");
  ImGui::SameLine();
  action("Save ZIP", "download", "Downloads it as a project.");
  ImGui::SameLine();
  if (button("Delete", "", false, share_of_line(4))) ImGui::OpenPopup("##sure");
  if (ImGui::BeginPopup("##sure")) {
    if (ImGui::Selectable("Delete for good")) host.call<void>("deleteEntry", entry.id);
    ImGui::EndPopup();
  }
  if (entry.recipe)
    draw_entry_settings(ui, *entry.recipe);
  else
    note("This entry is damaged, and may not open.", colours::kError);
  ImGui::Separator();
}

}  // namespace

void draw_history_panel(Ui& ui) {
  constexpr float kSide = 54.0F;
  Studio& studio = ui.studio;
  if (button("Keep this terrain", "Adds it to the list below.", false, share_of_line(2)))
    studio.history.keep(studio.history.current());
  ImGui::SameLine();
  if (button("Before and after", "Switch between the base and the finished land.", false, share_of_line(2)))
    studio.compare_with_base();
  if (studio.history.may_be_evicted) {
    note(
        "This browser has refused to keep its storage for good, and may clear it when it needs room. Save a ZIP of "
        "what you must not lose.",
        colours::kAccent);
    name_widget("Storage warning");
  }
  if (studio.history.entries().empty())
    note(
        "Terrains that you keep, export, import or move on from are listed here. They stay in this browser, as does "
        "your work in hand.");
  for (const HistoryEntry& entry : studio.history.entries()) {
    ImGui::PushID(entry.id.c_str());
    if (ImGui::Selectable("##entry", ui.selected_entry == entry.id, 0, {0.0F, kSide}))
      ui.selected_entry = ui.selected_entry == entry.id ? "" : entry.id;
    name_widget(entry.name);
    const ImVec2 corner = ImGui::GetItemRectMin() + ImVec2(4, 3);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    if (const gl::Texture* picture =
            ImGui::IsItemVisible() ? studio.gallery.hold("entry " + entry.id, std::hash<std::string>()(entry.time) + 1,
                                                         [&] { return entry.thumbnail; })
                                   : nullptr) {
      canvas.AddImageRounded(texture_id(*picture), corner, corner + ImVec2(kSide, kSide), {0, 0}, {1, 1},
                             IM_COL32_WHITE, 5.0F);
    }
    canvas.AddText(corner + ImVec2(kSide + 10, 8), ImGui::GetColorU32(ImGuiCol_Text),
                   ui.fonts.cover(entry.name).c_str());
    canvas.AddText(corner + ImVec2(kSide + 10, 29), ImGui::GetColorU32(colours::kMuted),
                   ui.fonts.cover(entry.time).c_str());
    if (ui.selected_entry == entry.id) draw_entry_details(ui, entry);
    ImGui::PopID();
  }
}

}  // namespace upland
