#include "core/digest.hpp"
#include "ui/controls.hpp"
#include "ui/input.hpp"
#include "ui/view_tools.hpp"

namespace upland {
namespace {

const gl::Texture* map_picture(Ui& ui) {
  Studio& studio = ui.studio;
  const Project& project = studio.scenery.project();
  const SharedTerrain& terrain = studio.scenery.terrain();
  const bool is_sketching = studio.painter.is_sketching();
  // Fresh dabs are in no stage yet, so they are shown as relief, at a size that keeps up with the brush.
  const std::string layer = is_sketching ? "result" : ui.map_layer;
  const bool is_stage = layer == "base" || layer == "detail";
  const int side = is_sketching || !studio.modeller.has_land()
                       ? 257
                       : std::min(ui.map_zoom > 1.5 ? 2049 : 1025, gl::max_texture_side());
  const std::uint64_t key = digest_of(
      layer, side,
      is_stage ? project.digest(Section::kErosion) : digest_of(terrain->id, project.digest(Section::kGround)));
  return studio.gallery.request("map", key, [&] {
    return PictureJob{project, is_stage ? nullptr : terrain, layer, side, studio.modeller.backend};
  });
}

void draw_grid(glm::dvec2 half, double step, const std::function<ImVec2(glm::dvec2)>& to_screen) {
  for (const int axis : {0, 1}) {
    const int count = static_cast<int>(half[axis] / step);
    for (int line = -count; line <= count; ++line) {
      glm::dvec2 from = -half;
      glm::dvec2 to = half;
      from[axis] = to[axis] = line * step;
      ImGui::GetWindowDrawList()->AddLine(to_screen(from), to_screen(to),
                                          IM_COL32(255, 255, 255, line % 10 == 0 ? 200 : 80));
    }
  }
}

}  // namespace

void draw_map_bar(Ui& ui) {
  for (const char* stage : {"base", "detail", "result", "normals"}) {
    if (button((choice_title(stage) + "##stage").c_str(), "", ui.map_layer == stage)) ui.map_layer = stage;
    ImGui::SameLine(0.0F, 2.0F);
  }
  std::vector<std::string_view> masks = {"heights", "types"};
  append(masks, kMaskNames);
  masks.emplace_back("biomes");
  const bool is_mask = contains(masks, ui.map_layer);
  if (const auto chosen = combo("Masks", is_mask ? ui.map_layer : "masks", masks, 104.0F)) ui.map_layer = *chosen;
}

void draw_map_view(Ui& ui) {
  Studio& studio = ui.studio;
  const ImGuiIO& io = ImGui::GetIO();
  ImGui::InvisibleButton(
      "2D view", ui.view_size,
      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
  if (!studio.scenery.is_ready()) return;
  const double extent = studio.scenery.tiling().extent;
  const Window outline = Window::centred(studio.scenery.project().recipe.size(), extent);
  const glm::dvec2 half = -glm::dvec2(outline.origin_x, outline.origin_y);
  const double metres_per_pixel =
      2.0 * std::max(half.x / std::max(ui.view_size.x - 30.0F, 1.0F), half.y / std::max(ui.view_size.y - 30.0F, 1.0F)) /
      ui.map_zoom;
  const glm::dvec2 from_centre(io.MousePos.x - ui.view_centre().x, io.MousePos.y - ui.view_centre().y);
  const glm::dvec2 pointed = ui.map_centre * extent + from_centre * metres_per_pixel;
  const auto to_screen = [&, centre = ui.map_centre * extent](glm::dvec2 place) {
    const glm::vec2 offset = (place - centre) / metres_per_pixel;
    return ui.view_centre() + ImVec2(offset.x, offset.y);
  };
  const bool is_over = ImGui::IsItemHovered() || ImGui::IsItemActive();
  const bool is_near = has_brush(ui) || glm::all(glm::lessThan(glm::abs(pointed), half + 0.05 * extent));
  ViewPointer view{is_over && is_near ? std::optional(pointed) : std::nullopt, metres_per_pixel, to_screen};
  const bool paints = use_tools(ui, view);
  glm::dvec2 dragged = input::extras().pinch_shift;
  if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && !(paints && ImGui::IsMouseDown(0)))
    dragged += glm::dvec2(io.MouseDelta.x, io.MouseDelta.y);
  const double zoom =
      std::clamp(ui.map_zoom * input::extras().pinch_scale * std::exp(is_over ? 0.16 * io.MouseWheel : 0.0), 1.0, 64.0);
  if (is_over && zoom != ui.map_zoom) dragged -= from_centre * (1.0 - ui.map_zoom / zoom);
  ui.map_centre = glm::clamp(ui.map_centre - dragged * metres_per_pixel / extent, -0.5 + 0.5 / zoom, 0.5 - 0.5 / zoom);
  ui.map_zoom = zoom;

  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  if (const gl::Texture* picture = map_picture(ui))
    canvas.AddImage(texture_id(*picture), to_screen(-half), to_screen(half));
  draw_base_picture(ui, view);
  if (const Overlay overlay = studio.measurer.overlay({}); overlay.picture != nullptr)
    canvas.AddImage(texture_id(*overlay.picture), to_screen({overlay.bounds.x, overlay.bounds.y}),
                    to_screen({overlay.bounds.z, overlay.bounds.w}));
  ui.grid_step = grid_step(1200.0 * metres_per_pixel);
  if (studio.measurer.shows_grid) draw_grid(half, ui.grid_step, to_screen);
  if (const auto figure = studio.measurer.figure)
    draw_figure(to_screen(*figure), static_cast<float>(Measurer::kFigureHeight / metres_per_pixel));
  if (is_over && has_brush(ui)) {
    const auto radius = static_cast<float>(studio.painter.radius() / metres_per_pixel);
    canvas.AddCircle(io.MousePos, radius, ImGui::GetColorU32(colours::kAccent), 64, 2.0F);
    canvas.AddCircle(io.MousePos, radius * (1.0F - studio.painter.softness), ImGui::GetColorU32(colours::kAccent), 48,
                     1.0F);
  }
  draw_tools(ui, view);
  draw_scale_bar(ui, metres_per_pixel);
}

}  // namespace upland
