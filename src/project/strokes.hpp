#pragma once

#include <array>
#include <memory>
#include <string_view>
#include <vector>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Painting is kept as strokes, not pixels, so it is small, suits any size, and can lie anywhere in the world.
namespace upland {

enum class Brush {
  kRaise,
  kLower,
  kSmooth,
  kFlatten,
  kSetHeight,
  kType,
  kProtect,
  kUnprotect,
  kRamp,
  kTerrace,
  kRoughen,
  kErode
};
constexpr std::array<std::string_view, 12> kBrushNames = {"raise",      "lower",   "smooth",  "flatten",
                                                          "set_height", "type",    "protect", "unprotect",
                                                          "ramp",       "terrace", "roughen", "erode"};

/// One touch of the brush. Lengths are in the units of the window that it is painted on.
struct Dab {
  double x = 0.0;
  double y = 0.0;
  float strength = 1.0F;  // From 0 to 1.
  float value =
      0.0F;  // The height to add or to move towards, a terrace's step, a depth of roughness or erosion, or the type.
  float rise_east = 0.0F;  // The tilt of the plane that smoothing moves towards.
  float rise_south = 0.0F;
  bool operator==(const Dab&) const = default;
};

struct Stroke {
  std::uint64_t id = 0;
  Brush brush = Brush::kRaise;
  double radius = 0.05;
  float softness = 0.7F;  // The share of the radius over which the brush fades.
  std::vector<Dab> dabs;

  [[nodiscard]] Bounds bounds() const;
};

using Strokes = std::vector<std::shared_ptr<const Stroke>>;

inline bool uses_brush(const Strokes& strokes, Brush brush) {
  return any_of(strokes, [brush](const auto& stroke) { return stroke->brush == brush; });
}

/// The stroke with its id set, ready to share.
std::shared_ptr<const Stroke> finish_stroke(Stroke stroke);

/// A stroke in metres, in the base's own units, so that it follows later changes of extent and height. And back again.
Stroke on_base(Stroke stroke, double extent, Range bounds);
Stroke in_metres(Stroke stroke, double extent, Range bounds);

/// Calls visit(x, y, share of the brush) for the samples under a dab.
template <class Visit>
void visit_dab(const Window& window, const Stroke& stroke, const Dab& dab, const Visit& visit) {
  const Window part = Bounds::around(dab.x, dab.y, stroke.radius).part_of(window);
  const auto left = static_cast<int>(part.left - window.left);
  const auto top = static_cast<int>(part.top - window.top);
  for (int y = top; y < top + part.size.height; ++y) {
    for (int x = left; x < left + part.size.width; ++x) {
      const float out = length(static_cast<float>(window.x(x) - dab.x), static_cast<float>(window.y(y) - dab.y));
      const float inside = smoothstep(1.0F, 0.999F - stroke.softness, out / static_cast<float>(stroke.radius));
      if (inside > 0.0F) visit(x, y, inside);
    }
  }
}

/// What strokes paint on. Each grid lies on the window, or is null to be left alone.
struct Canvas {
  Window window;
  Heightfield* heights = nullptr;
  ByteGrid* types = nullptr;
  Heightfield* protection = nullptr;
  /// From 0 to 1: how much of a soft brush each sample needs to take its type. Null for the same everywhere.
  const Heightfield* reluctance = nullptr;
};

/// Each sample's result depends on that sample alone, so windows that meet agree. The brushes from kRamp on need more
/// than that, and do nothing here.
void paint_dab(const Canvas& canvas, const Stroke& stroke, const Dab& dab);
void paint_strokes(const Canvas& canvas, const Strokes& strokes);

}  // namespace upland
