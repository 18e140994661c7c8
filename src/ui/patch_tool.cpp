// Mends how a drawing was read: its picture lies over the 2D map, and a click says what a patch of it is.
#include "import/drawn_land.hpp"
#include "kernels/resample.hpp"
#include "ui/controls.hpp"
#include "ui/view_tools.hpp"

namespace upland {
namespace {

/// The base, if its patches can be mended.
const Source* patched_base(Ui& ui) {
  const Source* base = ui.project().source(Role::kBase);
  return base != nullptr && !ui.project().frozen && has_patches(*base, ui.recipe()) ? base : nullptr;
}

bool is_mending(Ui& ui) {
  return !ui.patch_kind.empty() && ui.tab == Tab::kShape && ui.shows_map && patched_base(ui) != nullptr;
}

/// The picture's south-east corner.
glm::dvec2 picture_corner(const Recipe& recipe) {
  const Bounds model = Bounds::of(recipe.window());
  return {model.east * recipe->base.scale_x, model.south * recipe->base.scale_y};
}

}  // namespace

void draw_patch_rows(Ui& ui) {
  if (patched_base(ui) == nullptr) return;
  note("To mend the reading, choose what a patch should be, and click it on the map.");
  const auto& kinds = parameter("base.patches").columns[2].choices;
  for (const std::string_view kind : kinds) {
    if (kind != kinds[0]) ImGui::SameLine(0.0F, 2.0F);
    const bool is_chosen = is_mending(ui) && ui.patch_kind == kind;
    if (!button((choice_title(kind) + "##patch").c_str(), "", is_chosen)) continue;
    ui.patch_kind = is_chosen ? "" : kind;
    ui.set_flying(false);
    ui.shows_map = true;
  }
  if (is_mending(ui))
    tool_slider("Picture", ui.picture_opacity, 0.0F, 1.0F, to_text(100.0F * ui.picture_opacity, 0) + "%");
  if (!ui.recipe()->base.patches.empty() && button("Forget the patches")) ui.context.set({{"base.patches", Table{}}});
}

void mend_with_pointer(Ui& ui, const ViewPointer& view) {
  if (!is_mending(ui) || !view.is_clicked || !view.ground) return;
  constexpr double kSteps = 1e4;
  const glm::dvec2 at = glm::round(kSteps * (0.5 + 0.5 * *view.ground / picture_corner(ui.recipe()))) / kSteps;
  if (!Bounds{0.0, 0.0, 1.0, 1.0}.holds(at.x, at.y)) return;
  Table patches = ui.recipe()->base.patches;
  patches.push_back({at.x, at.y, ui.patch_kind});
  ui.context.set({{"base.patches", patches}});
}

void draw_base_picture(Ui& ui, const ViewPointer& view) {
  if (!is_mending(ui)) return;
  constexpr int kSide = 1536;
  const Source& base = *patched_base(ui);
  const Treatment treatment = treatment_of(base, ui.recipe());
  const gl::Texture* texture = ui.studio.gallery.hold("base", digest_of(base.id, is_squared_up(base, treatment)), [&] {
    const Picture whole = picture_of(base, treatment);
    return resize_by_repeating(whole, whole.size().at_most(kSide));
  });
  const glm::dvec2 corner = picture_corner(ui.recipe());
  const auto from = view.to_screen(-corner);
  const auto to = view.to_screen(corner);
  if (texture == nullptr || !from || !to) return;
  ImGui::GetWindowDrawList()->AddImage(texture_id(*texture), *from, *to, {0.0F, 0.0F}, {1.0F, 1.0F},
                                       IM_COL32(255, 255, 255, to_byte(ui.picture_opacity)));
}

}  // namespace upland
