// The dialogs that offer a grid of lands to pick from.
#include "core/hash.hpp"
#include "project/presets.hpp"
#include "studio/variations.hpp"
#include "ui/controls.hpp"

namespace upland {
namespace {

/// Returns whether it was picked.
bool land_button(Ui& ui, const std::string& place, const Project& project, const std::string& caption, int index,
                 int columns, bool is_chosen) {
  if (index % columns != 0) ImGui::SameLine();
  const gl::Texture* picture = ui.studio.gallery.request(place, project.digest(Section::kGround), [&] {
    return PictureJob{project, nullptr, "result", 257, "cpu"};
  });
  const float side = share_of_line(columns);
  return picture_button(picture, caption, caption, {side, side}, is_chosen);
}

}  // namespace

void draw_presets_dialog(Ui& ui) {
  int index = 0;
  for (const Preset& preset : presets()) {
    if (preset.name == places()[0].name) {
      ImGui::SeparatorText("Real places");
      index = 0;
    }
    if (!land_button(ui, "preset " + std::string(preset.name), preset_project(preset.name), std::string(preset.title),
                     index++, ui.is_narrow ? 4 : 8, ui.recipe()->base.shape == preset.name))
      continue;
    if (preset.name == "flat" || preset.name == "sea")
      ui.studio.start_blank(preset.name);
    else
      ui.studio.open_preset(preset.name);
    ui.dialog = Dialog::kNone;
  }
}

void draw_variations_dialog(Ui& ui) {
  constexpr int kCount = 8;
  const Project original = ui.project();
  if (const std::uint64_t digest = original.digest(Section::kErosion); ui.keeps_look.first != digest)
    ui.keeps_look = {digest, keeps_its_look(original)};
  const bool is_kept = ui.keeps_look.second;
  if (is_kept) note("This map keeps its shape whatever the seed. These take it as a guide instead, and carve it anew.");
  for (int i = 0; i < kCount; ++i) {
    const Variation variation = variation_of(original, ui.variation_round * kCount + i, is_kept);
    Project project = original;
    project.frozen = nullptr;
    project.recipe.apply(variation.settings);
    if (!land_button(ui, "variation " + std::to_string(i), project, choice_title(variation.title), i,
                     ui.is_narrow ? 2 : 4, false))
      continue;
    ui.context.set(variation.settings);
    ui.dialog = Dialog::kNone;
  }
  if (button("Show others")) ++ui.variation_round;
}

}  // namespace upland
