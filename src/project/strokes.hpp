#pragma once

#include <array>
#include <memory>
#include <string_view>
#include <vector>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Painting is kept as strokes, not pixels, so it is small, suits any size, and can lie anywhere in the world.
namespace upland {

enum class Brush { kRaise, kLower, kSmooth, kFlatten, kSetHeight, kType, kProtect, kUnprotect };
constexpr std::array<std::string_view, 8> kBrushNames = {"raise",      "lower", "smooth",  "flatten",
                                                         "set_height", "type",  "protect", "unprotect"};

/// One touch of the brush. Lengths are in the units of the window that it is painted on.
struct Dab {
  double x = 0.0;
  double y = 0.0;
  float strength = 1.0F;   // From 0 to 1.
  float value = 0.0F;      // The height to add or to move towards, or the type.
  float rise_east = 0.0F;  // The tilt of the plane that smoothing moves towards.
  float rise_south = 0.0F;
};

struct Stroke {
  std::uint64_t id = 0;
  Brush brush = Brush::kRaise;
  double radius = 0.05;
  float softness = 0.7F;  // The share of the radius over which the brush fades.
  std::vector<Dab> dabs;

  void fields(auto& archive) { archive(id, brush, radius, softness, dabs); }
};

using Strokes = std::vector<std::shared_ptr<const Stroke>>;

/// The stroke with its id set, ready to share.
std::shared_ptr<const Stroke> finish_stroke(Stroke stroke);

/// What strokes paint on. Each grid lies on the window, or is null to be left alone.
struct Canvas {
  Window window;
  Heightfield* heights = nullptr;
  ByteGrid* types = nullptr;
  Heightfield* protection = nullptr;
};

/// Each sample's result depends on that sample alone, so windows that meet agree.
void paint_dab(const Canvas& canvas, const Stroke& stroke, const Dab& dab);
void paint_strokes(const Canvas& canvas, const Strokes& strokes);

}  // namespace upland
