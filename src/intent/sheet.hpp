#pragma once

#include "core/hash.hpp"
#include "core/window.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"

namespace upland {

/// In extents from the map's centre.
struct LinePoint {
  float x = 0.0F;
  float y = 0.0F;
  float height = 0.0F;  // Of a ridge, from 0 to 1.
};

struct Line {
  bool is_river = false;
  std::vector<LinePoint> points;
};

/// Close points along a smooth curve through the line's own.
std::vector<LinePoint> trace_line(const Line& line, float step);

/// The map that a shape is drawn on. Positions run from -0.5 to 0.5 along its longer side.
struct Sheet {
  Window window;
  std::uint32_t seed;
  float sea;

  [[nodiscard]] Heightfield noise(std::uint32_t use, double wavelength, int octaves,
                                  NoiseShape shape = NoiseShape::kPlain, float warp = 0.0F) const {
    return synthesise_noise(window, {.seed = derive_seed(seed, 40 + use),
                                     .shape = shape,
                                     .wavelength = wavelength,
                                     .octaves = octaves,
                                     .warp = warp});
  }

  [[nodiscard]] float random(std::uint32_t use) const { return to_signed(derive_seed(seed, 60 + use)); }

  /// A grid of function(x, y, index).
  template <class Function>
  [[nodiscard]] Heightfield draw(const Function& function) const {
    return generate(window.size, [&](int x, int y) {
      return function(static_cast<float>(window.x(x)), static_cast<float>(window.y(y)), y * window.size.width + x);
    });
  }

  /// From a height that is 0 at the coast, 1 at the top and -1 in the deep.
  [[nodiscard]] float about_sea(float height) const {
    return sea + (height > 0.0F ? height * (1.0F - sea) : sea * 4.0F * height / (1.0F - 4.0F * height));
  }

  /// The distance to the nearest of some lines.
  [[nodiscard]] Heightfield distance_to_lines(const std::vector<Line>& lines) const {
    ByteGrid marked(window.size);
    for (const Line& line : lines) {
      for (const LinePoint& p : trace_line(line, 0.001F)) {
        const int x = round_to_int((p.x - window.x(0)) / window.spacing);
        const int y = round_to_int((p.y - window.y(0)) / window.spacing);
        marked(std::clamp(x, 0, marked.width() - 1), std::clamp(y, 0, marked.height() - 1)) = 1;
      }
    }
    return map_lanes([&](F4 samples) { return samples * static_cast<float>(window.spacing); },
                     blur(distance_to(marked), 1.0F));
  }

  /// A line that wanders by up to `sway` on its way between two points.
  [[nodiscard]] Line wandering(std::uint32_t use, LinePoint from, LinePoint to, int bends, float sway) const {
    Line line;
    const float distance = length(to.x - from.x, to.y - from.y);
    for (int i = 0; i <= bends; ++i) {
      const float t = static_cast<float>(i) / static_cast<float>(bends);
      const float aside = i == 0 ? 0.0F : sway * ((i % 2 == 0 ? 0.5F : -0.5F) + 0.6F * random(20 * use + i)) / distance;
      line.points.push_back(
          {mix(from.x, to.x, t) - aside * (to.y - from.y), mix(from.y, to.y, t) + aside * (to.x - from.x)});
    }
    return line;
  }

  /// A main valley across the map, with side valleys from both sides.
  [[nodiscard]] std::vector<Line> valleys(int bends, float sway, int branches) const {
    std::vector<Line> lines = {wandering(0, {-0.52F, 0.2F}, {0.52F, -0.15F}, bends, sway)};
    const std::vector<LinePoint> trunk = trace_line(lines[0], 0.01F);
    for (int i = 0; i < branches; ++i) {
      const LinePoint from = trunk[trunk.size() * (2 * i + 1) / (2 * branches + 1)];
      lines.push_back(wandering(
          i + 1, from,
          {from.x + 0.1F + 0.1F * random(i), from.y + (i % 2 == 0 ? -1.0F : 1.0F) * (0.27F + 0.07F * random(i + 9))}, 4,
          0.04F));
    }
    return lines;
  }
};

}  // namespace upland
