// The layers in the view: their lines and handles, and what the pointer does to them.
#include <imgui_internal.h>

#include "layers/driver.hpp"
#include "ui/controls.hpp"
#include "ui/input.hpp"
#include "ui/view_tools.hpp"

namespace upland {
namespace {

using Handle = Designer::Handle;

/// In pixels.
float grab_reach() { return input::extras().is_touch ? 22.0F : 11.0F; }

float gap_to(ImVec2 at) { return std::sqrt(ImLengthSqr(at - ImGui::GetMousePos())); }

/// What stands for the layer on the ground. An outline ends where it began.
Path line_of(const Layer& layer, const Works* works) {
  Path line;
  if (layer.kind().is_place()) {
    const double turn = glm::radians(layer.number("rotation"));
    const glm::dvec2 along(std::cos(turn), std::sin(turn));
    for (int i = 0; i <= 32; ++i) {
      const double angle = std::numbers::pi * i / 16.0;
      line.push_back(layer.centre() + 0.5 * layer.number("size") *
                                          (std::cos(angle) * along +
                                           layer.number("stretch") * std::sin(angle) * glm::dvec2(-along.y, along.x)));
    }
    return line;
  }
  // A layer that finds its own way is shown where it runs.
  for (std::size_t i = 0; works != nullptr && driver_of(layer).finds_route() && i < works->lines.size(); ++i) {
    if (works->lines[i].layer->id != layer.id) continue;
    for (const WorkPoint& point : works->lines[i].line) line.push_back(point.at);
    return line;
  }
  line = layer.path();
  if (line.size() > 2 && (layer.kind().geometry == LayerKind::Geometry::kCurve || layer.kind().has_heights()))
    return flattened(curve_through(line, length_of(line) / 40.0));
  if (layer.kind().is_outline() && !line.empty()) line.push_back(line[0]);
  return line;
}

const Works* works_on_view(Ui& ui) { return ui.studio.scenery.terrain()->works.get(); }

/// The layer whose line is under the pointer, or -1.
int layer_at(Ui& ui, const ViewPointer& view) {
  const Layers& layers = ui.project().layers;
  int found = -1;
  double least = 1.5 * grab_reach() * view.metres_per_pixel;
  for (int index = 0; view.ground && index < std::ssize(layers); ++index) {
    const Layer& layer = *layers[index];
    const Path line = line_of(layer, works_on_view(ui));
    double gap = distance_to_path(line, *view.ground);
    // Within an outline will do, if no line is near.
    if (line.front() == line.back() && distance_outside(line, *view.ground) < 0.0)
      gap = std::min(gap, grab_reach() * view.metres_per_pixel);
    if (gap <= least && !layer.is_hidden()) std::tie(least, found) = std::pair(gap, index);
  }
  return found;
}

void draw_handle(ImVec2 at, Handle::Kind kind, ImU32 colour, const std::string& name) {
  constexpr ImU32 kRim = IM_COL32(20, 20, 24, 255);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const float radius = (kind == Handle::Kind::kGap ? 3.0F : 5.0F) + (gap_to(at) < grab_reach() ? 1.5F : 0.0F);
  const int sides = kind == Handle::Kind::kWhole ? 4 : 16;
  const float grown = kind == Handle::Kind::kWhole ? 1.5F * radius : radius;
  canvas.AddNgonFilled(at, grown + 2.0F, kRim, sides);
  canvas.AddNgonFilled(at, grown, colour, sides);
  list_widget(name, at - ImVec2(8, 8), at + ImVec2(8, 8));
}

}  // namespace

ImU32 layer_colour(const Layer& layer) {
  const Rgba colour = layer.kind().colour;
  return IM_COL32(colour.r, colour.g, colour.b, 255);
}

bool design_with_pointer(Ui& ui, const ViewPointer& view) {
  Designer& designer = ui.studio.designer;
  if (!ImGui::IsMouseDown(0) && designer.is_dragging()) {
    designer.release();
    return true;
  }
  if (ui.tab != Tab::kLayers) return false;
  if (designer.is_dragging()) {
    if (view.ground && ImGui::IsMouseDragging(0, 2.0F)) designer.drag(*view.ground);
    return true;
  }
  const auto is_at = [&](glm::dvec2 place) {
    const std::optional<ImVec2> at = view.to_screen(place);
    return at && gap_to(*at) < grab_reach();
  };
  if (const std::optional<Layer>& draft = designer.draft()) {
    if (!view.is_clicked) return false;
    const bool is_closed = !draft->points.empty() && (is_at(draft->points.back()) ||
                                                      (draft->kind().is_outline() && is_at(draft->points.front())));
    if (is_closed && draft->points.size() >= draft->kind().fewest_points())
      designer.finish();
    else if (!is_closed && view.ground)
      designer.add_point(*view.ground);
    return false;
  }
  for (const Handle& handle : designer.handles()) {
    if (!ImGui::IsItemClicked(0) || !is_at(handle.at)) continue;
    designer.grab(handle, view.ground.value_or(handle.at));
    return true;
  }
  if (view.is_clicked) designer.select(layer_at(ui, view));
  return false;
}

void draw_layers(Ui& ui, const ViewPointer& view) {
  if (ui.tab != Tab::kLayers) return;
  const Designer& designer = ui.studio.designer;
  const Layers& layers = ui.project().layers;
  for (int index = 0; index < std::ssize(layers); ++index) {
    const Layer& layer = *layers[index];
    const bool is_selected = index == designer.selected_index();
    if (layer.is_hidden() && !is_selected) continue;
    const ImU32 alpha = is_selected ? IM_COL32_A_MASK : IM_COL32(0, 0, 0, 120);
    draw_on_ground(view, line_of(layer, works_on_view(ui)), (layer_colour(layer) & ~IM_COL32_A_MASK) | alpha,
                   is_selected ? 2.0F : 1.2F);
  }
  if (std::optional<Layer> draft = designer.draft()) {
    const Path placed = draft->path();
    if (view.ground) {
      if (draft->kind().is_place()) draft->set_centre(*view.ground);
      draft->points.emplace_back(*view.ground, 0.0);
    }
    if (!draft->points.empty()) draw_on_ground(view, line_of(*draft, nullptr), layer_colour(*draft), 2.0F);
    for (const glm::dvec2 place : placed) {
      if (const auto at = view.to_screen(place)) draw_handle(*at, Handle::Kind::kPoint, layer_colour(*draft), "");
    }
  }
  for (const Handle& handle : designer.handles()) {
    const std::string number = std::to_string(handle.kind == Handle::Kind::kPoint ? handle.index + 1 : handle.index);
    const std::string name = std::array<std::string, 4>{"Handle " + number, "Handle after " + number, "Move handle",
                                                        "Size handle"}[static_cast<int>(handle.kind)];
    const bool is_selected = handle.kind == Handle::Kind::kPoint && handle.index == designer.selected_point();
    if (const auto at = view.to_screen(handle.at))
      draw_handle(*at, handle.kind, is_selected ? IM_COL32_WHITE : layer_colour(*designer.selected()), name);
  }
}

}  // namespace upland
