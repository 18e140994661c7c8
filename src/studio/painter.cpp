#include "studio/painter.hpp"

namespace upland {
namespace {

constexpr int kSketchedSide = 513;
/// Dabs lie this share of the radius apart.
constexpr double kDabSpacing = 0.25;

}  // namespace

bool Painter::is_sculpting() const {
  const bool shapes = brush < Brush::kType || brush >= Brush::kRamp;
  return shapes && (sculpts || !scenery_.tiling().block);
}

Strokes Project::*Painter::target() const {
  return is_sculpting() ? &Project::sculpting : scenery_.tiling().block ? &Project::strokes : &Project::world_strokes;
}

bool Painter::can_paint() const {
  const bool in_world = !scenery_.tiling().block;
  if (!is_in_hand) return false;
  return brush >= Brush::kRamp ? is_sculpting() : brush <= Brush::kType || !in_world;
}

void Painter::set_radius(double metres) {
  const double extent = scenery_.tiling().extent;
  (sculpts ? sculpt_size_ : size_) = std::clamp(metres, radius_range().first, radius_range().second) / extent;
}

std::pair<double, double> Painter::radius_range() const {
  const double extent = scenery_.tiling().extent;
  return {is_sculpting() ? std::min(0.5, 0.002 * extent) : 0.002 * extent, 0.3 * extent};
}

Dab Painter::dab_at(glm::dvec2 at, float pressure) const {
  const float force = std::round(saturate(strength * pressure) * 256.0F) / 256.0F;
  const float span = scenery_.project().recipe.bounds().span();
  const auto reach = static_cast<float>(radius());
  if (is_sculpting()) {
    at = glm::round(at * 100.0) / 100.0;
    if (brush == Brush::kRamp) return {at.x, at.y, 1.0F, static_cast<float>(scenery_.ground_within(at))};
    if (brush == Brush::kTerrace) return {at.x, at.y, saturate(2.0F * force), step};
    if (brush == Brush::kFlatten) return {at.x, at.y, saturate(2.0F * force), level_};
    if (brush == Brush::kSmooth) return {at.x, at.y, saturate(1.6F * force)};
    if (brush != Brush::kSetHeight) return {at.x, at.y, force, (brush <= Brush::kLower ? 0.16F : 0.25F) * reach};
  }
  if (brush <= Brush::kLower)
    return {at.x, at.y, force, span * std::min(2.6F * reach / static_cast<float>(scenery_.tiling().extent), 0.25F)};
  if (brush == Brush::kType) return {at.x, at.y, 1.0F, static_cast<float>(type)};
  if (brush != Brush::kSmooth) return {at.x, at.y, force, brush == Brush::kSetHeight ? height : level_};
  // Smoothing moves towards the plane that best fits the ground under the brush.
  const double gap = 0.3 * radius();
  glm::dvec3 sums{};
  for (int i = 0; i < 25; ++i) {
    const glm::ivec2 offset(i % 5 - 2, i / 5 - 2);
    sums += scenery_.ground_within(at + gap * glm::dvec2(offset)) *
            glm::dvec3(1.0 / 25.0, glm::dvec2(offset) / (50.0 * gap));
  }
  return {at.x, at.y, 0.6F * force, static_cast<float>(sums.x), static_cast<float>(sums.y), static_cast<float>(sums.z)};
}

void Painter::add_dab(glm::dvec2 at, float pressure) {
  if (stroke_.brush == Brush::kRamp && stroke_.dabs.size() > 1) stroke_.dabs.pop_back();
  stroke_.dabs.push_back(dab_at(at, pressure));
  if (!sketch_ || is_sculpting()) return;
  const Recipe& recipe = scenery_.project().recipe;
  const Window window = Window::centred(sketch_->heights.size(), recipe.extent());
  paint_dab({window, &sketch_->heights}, stroke_, stroke_.dabs.back());
  Stroke last = stroke_;
  last.dabs = {stroke_.dabs.back()};
  paint_types(sketch_->types, Window::centred(window.size, 1.0),
              {finish_stroke(on_base(last, recipe.extent(), recipe.bounds()))}, recipe.seed());
  ++sketch_->id;
  scenery_.retouch(sketch_, at.x, at.y, stroke_.radius);
}

void Painter::commit_stroke() {
  Project project = context_.document.project();
  Strokes& strokes = project.*target();
  const Recipe& recipe = scenery_.project().recipe;
  strokes.resize(std::min(strokes_before_, strokes.size()));
  strokes.push_back(
      finish_stroke(target() == &Project::strokes ? on_base(stroke_, recipe.extent(), recipe.bounds()) : stroke_));
  context_.edit_by_hand(std::move(project), true);
}

void Painter::press(glm::dvec2 at, float pressure) {
  context_.document.end_gesture();
  is_pressed_ = true;
  const Project& project = context_.document.project();
  strokes_before_ = (project.*target()).size();
  stroke_ = {0, brush, radius(), softness, {}};
  level_ = static_cast<float>(scenery_.ground(at.x, at.y));
  if (target() == &Project::strokes && !sketch_) {
    const Terrain& shown = *land_under(scenery_.terrain());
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
    sketch_->works = scenery_.terrain()->works;
  }
  add_dab(at, pressure);
  commit_stroke();
}

void Painter::drag(glm::dvec2 at, float pressure) {
  if (!is_pressed_) return;
  const glm::dvec2 from(stroke_.dabs.back().x, stroke_.dabs.back().y);
  const double steps = glm::distance(from, at) / (kDabSpacing * stroke_.radius);
  if (stroke_.brush == Brush::kRamp)
    add_dab(at, pressure);
  else if (steps < 1.0 || steps > 400.0)
    return;
  for (int dab = 1; dab <= steps && stroke_.brush != Brush::kRamp; ++dab)
    add_dab(glm::mix(from, at, dab / steps), pressure);
  commit_stroke();
}

void Painter::release() {
  if (std::exchange(is_pressed_, false)) context_.document.end_gesture();
}

}  // namespace upland
