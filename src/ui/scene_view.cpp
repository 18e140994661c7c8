#include "ui/controls.hpp"
#include "ui/input.hpp"
#include "ui/view_tools.hpp"

namespace upland {
namespace {

float key_axis(std::initializer_list<ImGuiKey> less, std::initializer_list<ImGuiKey> more) {
  const auto any_down = [](std::initializer_list<ImGuiKey> keys) {
    return any_of(keys, [](ImGuiKey key) { return ImGui::IsKeyDown(key); }) ? 1.0F : 0.0F;
  };
  return any_down(more) - any_down(less);
}

/// The arrow keys belong to the view unless they are moving through the controls.
void steer_by_keys(Ui& ui) {
  const ImGuiIO& io = ImGui::GetIO();
  Viewer& viewer = ui.studio.viewer;
  viewer.push = {};
  if (io.WantTextInput || io.KeyCtrl || ui.dialog != Dialog::kNone) return;
  const bool has_arrows = !io.NavVisible;
  const glm::dvec2 turn = has_arrows ? glm::dvec2(key_axis({ImGuiKey_LeftArrow}, {ImGuiKey_RightArrow}),
                                                  key_axis({ImGuiKey_UpArrow}, {ImGuiKey_DownArrow}))
                                     : glm::dvec2(0.0);
  if (turn != glm::dvec2(0.0)) viewer.turn(turn * (350.0 * io.DeltaTime));
  const glm::dvec3 push(key_axis({ImGuiKey_A}, {ImGuiKey_D}), key_axis({ImGuiKey_Q}, {ImGuiKey_E}),
                        key_axis({ImGuiKey_S}, {ImGuiKey_W}));
  if (push == glm::dvec3(0.0)) return;
  if (viewer.is_flying()) {
    viewer.push = push * (io.KeyShift ? 4.0 : 1.0);
    if (viewer.pilot.steers_itself()) viewer.pilot.gait = Gait::kFly;
    ui.shows_controls = false;
  } else {
    viewer.pan(glm::dvec2(-push.x, push.z) * (500.0 * io.DeltaTime));
    if (push.y != 0.0) viewer.zoom(std::exp(push.y * io.DeltaTime), 0.5 * glm::dvec2(ui.view_size.x, ui.view_size.y));
  }
}

/// Nothing for a place that is behind the viewer, or far out of the picture.
std::optional<ImVec2> project(Ui& ui, glm::dvec3 place, double focal) {
  const Camera& camera = ui.studio.viewer.camera;
  const glm::dvec3 offset = place - camera.eye;
  const double depth = glm::dot(offset, camera.forward());
  if (depth <= 0.05 * glm::length(offset)) return std::nullopt;
  const glm::vec2 at =
      glm::dvec2(glm::dot(offset, camera.right()), -glm::dot(offset, glm::cross(camera.right(), camera.forward()))) *
      (focal / depth);
  return ui.view_centre() + ImVec2(at.x, at.y);
}

}  // namespace

void draw_scene_view(Ui& ui) {
  Studio& studio = ui.studio;
  Viewer& viewer = studio.viewer;
  const ImGuiIO& io = ImGui::GetIO();
  ImGui::InvisibleButton(
      "3D view", ui.view_size,
      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
  const glm::dvec2 pixel(io.MousePos.x - ui.view_corner.x, io.MousePos.y - ui.view_corner.y);
  const Size picture = {round_to_int(ui.view_size.x), round_to_int(ui.view_size.y)};
  const double focal = viewer.camera.pixels_per_radian(picture);
  const bool is_over = ImGui::IsItemHovered() || ImGui::IsItemActive();
  const std::optional<glm::dvec3> hit = is_over ? viewer.pick(pixel) : std::nullopt;
  const auto on_ground = [&](glm::dvec2 place) {
    return glm::dvec3(place.x, std::max<double>(studio.scenery.ground_within(place), ui.recipe().sea_level()), place.y);
  };
  ViewPointer view{hit ? std::optional(glm::dvec2(hit->x, hit->z)) : std::nullopt,
                   hit ? glm::distance(*hit, viewer.camera.eye) / focal : 0.0,
                   [&](glm::dvec2 place) { return project(ui, on_ground(place), focal); }};
  const bool paints = use_tools(ui, view);
  const bool has_ring = hit && has_brush(ui);
  studio.display.brush =
      has_ring ? glm::dvec4(hit->x, hit->z, studio.painter.radius(), 1.0 - studio.painter.softness) : glm::dvec4(0.0);

  const glm::dvec2 moved(io.MouseDelta.x, io.MouseDelta.y);
  if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && moved != glm::dvec2(0.0) &&
      !(paints && ImGui::IsMouseDown(0))) {
    const bool turns = !io.KeyShift && (ImGui::IsMouseDown(0) || (ImGui::IsMouseDown(1) && paints));
    if (turns || viewer.is_flying())
      viewer.turn(moved);
    else
      viewer.pan(moved);
  }
  if (is_over && io.MouseWheel != 0.0F) viewer.zoom(std::exp(-0.16 * io.MouseWheel), pixel);
  input::Extras& extras = input::extras();
  if (extras.pinch_scale != 1.0F)
    viewer.zoom(1.0 / extras.pinch_scale, 0.5 * glm::dvec2(picture.width, picture.height));
  if (extras.pinch_shift != glm::vec2(0.0F)) {
    if (paints)
      viewer.turn(extras.pinch_shift);
    else
      viewer.pan(extras.pinch_shift);
  }
  steer_by_keys(ui);
  if (!studio.scenery.is_ready()) return;
  const glm::dvec3 eye = viewer.camera.eye;
  Measurer& measurer = studio.measurer;
  ui.grid_step = grid_step(viewer.is_flying() ? 5.0 * (eye.y - studio.scenery.ground(eye.x, eye.z)) : viewer.focus());
  studio.display.grid = measurer.shows_grid ? ui.grid_step : 0.0;
  studio.display.overlay = measurer.overlay({eye.x, eye.z});
  if (!viewer.is_flying()) draw_scale_bar(ui, viewer.focus() / focal);
  if (const auto feet = measurer.figure ? view.to_screen(*measurer.figure) : std::nullopt) {
    const double depth = glm::dot(on_ground(*measurer.figure) - eye, viewer.camera.forward());
    // From above a person is foreshortened, but would then give no scale.
    draw_figure(*feet, static_cast<float>(Measurer::kFigureHeight * focal / depth));
  }
  draw_tools(ui, view);
}

}  // namespace upland
