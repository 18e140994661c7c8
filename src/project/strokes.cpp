#include "project/strokes.hpp"

#include "core/digest.hpp"

namespace upland {

namespace {

bool is_to_level(Brush brush) { return brush >= Brush::kSmooth && brush <= Brush::kSetHeight; }

}  // namespace

std::shared_ptr<const Stroke> finish_stroke(Stroke stroke) {
  stroke.id = digest_of(kBrushNames[static_cast<int>(stroke.brush)], stroke.radius, stroke.softness,
                        upland::as_bytes(stroke.dabs));
  return std::make_shared<const Stroke>(std::move(stroke));
}

Bounds Stroke::bounds() const {
  Bounds all;
  for (const Dab& dab : dabs) all = all.with(Bounds::around(dab.x, dab.y, radius));
  return all;
}

Stroke on_base(Stroke stroke, double extent, Range bounds) {
  stroke.radius /= extent;
  const auto tilt = static_cast<float>(extent) * bounds.inverse_span();
  const float datum = is_to_level(stroke.brush) ? bounds.low : 0.0F;
  for (Dab& dab : stroke.dabs) {
    dab = {std::round(dab.x / extent * 1e4) / 1e4,
           std::round(dab.y / extent * 1e4) / 1e4,
           dab.strength,
           stroke.brush == Brush::kType ? dab.value : (dab.value - datum) * bounds.inverse_span(),
           dab.rise_east * tilt,
           dab.rise_south * tilt};
  }
  return stroke;
}

Stroke in_metres(Stroke stroke, double extent, Range bounds) {
  stroke.radius *= extent;
  const float tilt = bounds.span() / static_cast<float>(extent);
  const float datum = is_to_level(stroke.brush) ? bounds.low : 0.0F;
  for (Dab& dab : stroke.dabs) {
    dab = {dab.x * extent,       dab.y * extent,
           dab.strength,         stroke.brush == Brush::kType ? dab.value : datum + dab.value * bounds.span(),
           dab.rise_east * tilt, dab.rise_south * tilt};
  }
  return stroke;
}

void paint_dab(const Canvas& canvas, const Stroke& stroke, const Dab& dab) {
  const Window& window = canvas.window;
  const auto pull = [](Heightfield* field, int x, int y, float target, float weight) {
    if (field != nullptr) (*field)(x, y) = weight >= 1.0F ? target : mix((*field)(x, y), target, weight);
  };
  visit_dab(window, stroke, dab, [&](int x, int y, float inside) {
    const auto east = static_cast<float>(window.x(x) - dab.x);
    const auto south = static_cast<float>(window.y(y) - dab.y);
    const float weight = inside * dab.strength;
    switch (stroke.brush) {
      case Brush::kRaise:
      case Brush::kLower:
        if (canvas.heights != nullptr)
          (*canvas.heights)(x, y) += (stroke.brush == Brush::kRaise ? weight : -weight) * dab.value;
        break;
      case Brush::kSmooth:
      case Brush::kFlatten:
      case Brush::kSetHeight:
        pull(canvas.heights, x, y, dab.value + east * dab.rise_east + south * dab.rise_south, weight);
        break;
      case Brush::kType:
        if (canvas.types != nullptr && inside > (canvas.reluctance != nullptr ? (*canvas.reluctance)(x, y) : 0.3F))
          (*canvas.types)(x, y) = static_cast<std::uint8_t>(std::clamp(dab.value, 0.0F, 255.0F));
        break;
      case Brush::kProtect:
      case Brush::kUnprotect:
        pull(canvas.protection, x, y, stroke.brush == Brush::kProtect ? 1.0F : 0.0F, inside);
        break;
      default: break;
    }
  });
}

void paint_strokes(const Canvas& canvas, const Strokes& strokes) {
  for (const auto& stroke : strokes) {
    for (const Dab& dab : stroke->dabs) paint_dab(canvas, *stroke, dab);
  }
}

}  // namespace upland
