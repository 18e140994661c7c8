#include "project/strokes.hpp"

#include "core/hash.hpp"

namespace upland {

std::shared_ptr<const Stroke> finish_stroke(Stroke stroke) {
  stroke.id = Digest()
                  .add(kBrushNames[static_cast<int>(stroke.brush)])
                  .add_number(stroke.radius)
                  .add_number(stroke.softness)
                  .add(upland::as_bytes(stroke.dabs))
                  .value();
  return std::make_shared<const Stroke>(std::move(stroke));
}

void paint_dab(const Canvas& canvas, const Stroke& stroke, const Dab& dab) {
  const Window& window = canvas.window;
  const auto first = [&](double offset, int count) {
    return static_cast<int>(std::clamp(std::ceil(offset / window.spacing), 0.0, 1.0 * count));
  };
  const int left = first(dab.x - stroke.radius - window.x(0), window.size.width);
  const int right = first(dab.x + stroke.radius - window.x(0), window.size.width);
  const int top = first(dab.y - stroke.radius - window.y(0), window.size.height);
  const int bottom = first(dab.y + stroke.radius - window.y(0), window.size.height);
  const auto pull = [](Heightfield* field, int x, int y, float target, float weight) {
    if (field != nullptr) (*field)(x, y) = weight >= 1.0F ? target : mix((*field)(x, y), target, weight);
  };
  for (int y = top; y < bottom; ++y) {
    for (int x = left; x < right; ++x) {
      const auto east = static_cast<float>(window.x(x) - dab.x);
      const auto south = static_cast<float>(window.y(y) - dab.y);
      const float inside =
          smoothstep(1.0F, 0.999F - stroke.softness, length(east, south) / static_cast<float>(stroke.radius));
      if (inside <= 0.0F) continue;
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
          if (canvas.types != nullptr && inside > 0.3F)
            (*canvas.types)(x, y) = static_cast<std::uint8_t>(std::clamp(dab.value, 0.0F, 255.0F));
          break;
        case Brush::kProtect:
        case Brush::kUnprotect:
          pull(canvas.protection, x, y, stroke.brush == Brush::kProtect ? 1.0F : 0.0F, inside);
          break;
      }
    }
  }
}

void paint_strokes(const Canvas& canvas, const Strokes& strokes) {
  for (const auto& stroke : strokes) {
    for (const Dab& dab : stroke->dabs) paint_dab(canvas, *stroke, dab);
  }
}

}  // namespace upland
