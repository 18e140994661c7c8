#include "studio/painter.hpp"

#include "kernels/resample.hpp"

namespace upland {
namespace {

constexpr int kSketchedSide = 513;
/// Dabs lie this share of the radius apart.
constexpr double kDabSpacing = 0.25;

/// A stroke in metres, in the base's own units, so that it follows later changes of extent and height.
Stroke on_base(Stroke stroke, const Recipe& recipe) {
  const double extent = recipe.extent();
  const Range bounds = recipe.bounds();
  stroke.radius /= extent;
  for (Dab& dab : stroke.dabs) {
    const bool is_level = stroke.brush >= Brush::kSmooth && stroke.brush <= Brush::kSetHeight;
    const auto tilt = static_cast<float>(extent) * bounds.inverse_span();
    dab = {
        std::round(dab.x / extent * 1e4) / 1e4,
        std::round(dab.y / extent * 1e4) / 1e4,
        dab.strength,
        stroke.brush == Brush::kType ? dab.value : (dab.value - (is_level ? bounds.low : 0.0F)) * bounds.inverse_span(),
        dab.rise_east * tilt,
        dab.rise_south * tilt};
  }
  return stroke;
}

}  // namespace

Dab Painter::dab_at(glm::dvec2 at, float pressure) const {
  const float force = std::round(saturate(strength * pressure) * 256.0F) / 256.0F;
  const float span = scenery_.project().recipe.bounds().span();
  if (brush <= Brush::kLower) return {at.x, at.y, force, span * std::min(2.6F * size, 0.25F)};
  if (brush == Brush::kType) return {at.x, at.y, 1.0F, static_cast<float>(type)};
  if (brush != Brush::kSmooth) return {at.x, at.y, force, brush == Brush::kSetHeight ? height : level_};
  // Smoothing moves towards the plane that best fits the ground under the brush.
  const double step = 0.3 * radius();
  glm::dvec3 sums{};
  for (int i = 0; i < 25; ++i) {
    const glm::ivec2 offset(i % 5 - 2, i / 5 - 2);
    const glm::dvec2 half = scenery_.tiling().block
                                ? -glm::dvec2(scenery_.tiling().block->origin_x, scenery_.tiling().block->origin_y)
                                : glm::dvec2(INFINITY);
    const glm::dvec2 place = glm::clamp(at + step * glm::dvec2(offset), -half, half);
    sums += scenery_.ground(place.x, place.y) * glm::dvec3(1.0 / 25.0, glm::dvec2(offset) / (50.0 * step));
  }
  return {at.x, at.y, 0.6F * force, static_cast<float>(sums.x), static_cast<float>(sums.y), static_cast<float>(sums.z)};
}

void Painter::add_dab(glm::dvec2 at, float pressure) {
  stroke_.dabs.push_back(dab_at(at, pressure));
  if (!sketch_) return;
  const Recipe& recipe = scenery_.project().recipe;
  paint_dab({Window::centred(sketch_->heights.size(), recipe.extent()), &sketch_->heights, &sketch_->types}, stroke_,
            stroke_.dabs.back());
  update_lanes(sketch_->heights, Stretch{.limits = recipe.bounds()});
  ++sketch_->id;
  scenery_.retouch(sketch_, at.x, at.y, stroke_.radius);
}

void Painter::commit_stroke() {
  Project project = context_.document.project();
  const bool on_model = scenery_.tiling().block.has_value();
  Strokes& strokes = on_model ? project.strokes : project.world_strokes;
  strokes.resize(std::min(strokes_before_, strokes.size()));
  strokes.push_back(finish_stroke(on_model ? on_base(stroke_, scenery_.project().recipe) : stroke_));
  context_.document.edit(std::move(project), true);
}

void Painter::press(glm::dvec2 at, float pressure, double reach) {
  context_.document.end_gesture();
  is_pressed_ = true;
  if (tool != Tool::kBrush) return press_line(at, reach);
  const Project& project = context_.document.project();
  const bool on_model = scenery_.tiling().block.has_value();
  strokes_before_ = (on_model ? project.strokes : project.world_strokes).size();
  stroke_ = {0, brush, radius(), softness, {}};
  level_ = static_cast<float>(scenery_.ground(at.x, at.y));
  if (on_model && !sketch_) {
    const Terrain& shown = *scenery_.terrain();
    const Size sketched = project.recipe.size().with_longer(kSketchedSide);
    const auto small = [&](const ByteGrid& mask, std::uint8_t none) {
      return mask.empty() ? ByteGrid(sketched, none) : resize_by_repeating(mask, sketched);
    };
    sketch_ = std::make_shared<Terrain>(Terrain{shown.id,
                                                resize(shown.heights, sketched),
                                                shown.water,
                                                small(shown.flow, 0),
                                                {},
                                                small(shown.sediment, 0),
                                                small(shown.types, kNoType),
                                                shown.note,
                                                {{}, shown.waters.lakes}});
  }
  add_dab(at, pressure);
  commit_stroke();
}

void Painter::drag(glm::dvec2 at, float pressure) {
  if (!is_pressed_) return;
  if (tool != Tool::kBrush) {
    std::vector<Line> lines = read_lines(context_.document.recipe());
    if (!selected_ || selected_->x >= lines.size() || selected_->y >= lines[selected_->x].points.size()) return;
    LinePoint& point = lines[selected_->x].points[selected_->y];
    point = {static_cast<float>(at.x / scenery_.tiling().extent), static_cast<float>(at.y / scenery_.tiling().extent),
             point.height};
    return store(lines, true);
  }
  const glm::dvec2 from(stroke_.dabs.back().x, stroke_.dabs.back().y);
  const double steps = glm::distance(from, at) / (kDabSpacing * stroke_.radius);
  if (steps < 1.0 || steps > 400.0) return;
  for (int step = 1; step <= steps; ++step) add_dab(glm::mix(from, at, step / steps), pressure);
  commit_stroke();
}

void Painter::release() {
  if (std::exchange(is_pressed_, false)) context_.document.end_gesture();
}

void Painter::store(const std::vector<Line>& lines, bool in_gesture) {
  context_.set({{"base.lines", lines_table(lines)}}, in_gesture);
}

void Painter::press_line(glm::dvec2 at, double reach) {
  const double extent = scenery_.tiling().extent;
  std::vector<Line> lines = read_lines(context_.document.recipe());
  for (int line = 0; line < lines.size(); ++line) {
    for (int point = 0; point < lines[line].points.size(); ++point) {
      if (glm::distance(extent * glm::dvec2(lines[line].points[point].x, lines[line].points[point].y), at) > reach)
        continue;
      selected_ = {line, point};
      return;
    }
  }
  const bool is_river = tool == Tool::kRiver;
  if (!selected_ || selected_->x >= lines.size() || lines[selected_->x].is_river != is_river) {
    selected_ = {lines.size(), -1};
    lines.push_back({is_river, {}});
  }
  std::vector<LinePoint>& points = lines[selected_->x].points;
  selected_->y = std::min<int>(selected_->y + 1, static_cast<int>(points.size()));
  points.insert(points.begin() + selected_->y,
                {static_cast<float>(at.x / extent), static_cast<float>(at.y / extent), ridge_height});
  store(lines, true);
}

void Painter::remove_selected_point() {
  std::vector<Line> lines = read_lines(context_.document.recipe());
  if (!selected_ || selected_->x >= lines.size() || selected_->y >= lines[selected_->x].points.size()) return;
  std::vector<LinePoint>& points = lines[selected_->x].points;
  points.erase(points.begin() + selected_->y);
  selected_->y = std::max(selected_->y - 1, 0);
  if (points.empty()) selected_.reset();
  store(lines, false);
}

void Painter::set_ridge_height(float share, bool in_gesture) {
  ridge_height = share;
  std::vector<Line> lines = read_lines(context_.document.recipe());
  if (!selected_ || selected_->x >= lines.size() || selected_->y >= lines[selected_->x].points.size()) return;
  lines[selected_->x].points[selected_->y].height = share;
  store(lines, in_gesture);
}

}  // namespace upland
