#include "base/shapes.hpp"

#include "base/lines.hpp"
#include "core/hash.hpp"
#include "kernels/distance.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/sketch.hpp"

namespace upland {
namespace {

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

Heightfield draw_island(const Sheet& sheet) {
  const Heightfield coast = sheet.noise(0, 0.3, 5, NoiseShape::kPlain, 0.25F);
  const Heightfield peaks = sheet.noise(1, 0.28, 3, NoiseShape::kRidged);
  const Heightfield spine = sheet.distance_to_lines({sheet.wandering(0, {-0.2F, 0.02F}, {0.19F, -0.12F}, 3, 0.09F)});
  return sheet.draw([&](float x, float y, int i) {
    const float inland = 1.0F - length(x, 1.1F * y) / 0.41F + 0.42F * coast[i];
    const float range = square(std::max(1.0F - spine[i] / 0.3F, 0.0F)) * (0.85F + 0.4F * peaks[i]);
    return sheet.about_sea(inland <= 0.0F
                               ? 0.6F * inland
                               : 0.12F * inland + smoothstep(-0.05F, 0.4F, inland) * std::min(12.0F * inland, 1.0F) *
                                                      (0.8F * range + 0.12F * std::max(peaks[i] + 0.2F, 0.0F)));
  });
}

Heightfield draw_alpine(const Sheet& sheet) {
  const Heightfield peaks = sheet.noise(0, 0.33, 3, NoiseShape::kRidged, 0.2F);
  const Heightfield valley = sheet.distance_to_lines(sheet.valleys(5, 0.08F, 3));
  return sheet.draw([&](float x, float, int i) {
    return 0.04F + 0.05F * x + (1.0F - std::exp(-std::pow(valley[i] / 0.12F, 1.5F))) * (0.7F + 0.35F * peaks[i]);
  });
}

Heightfield draw_volcano(const Sheet& sheet) {
  const Heightfield lumps = sheet.noise(0, 0.25, 4);
  return sheet.draw([&](float x, float y, int i) {
    const float radius = length(x, y) * (1.0F + 0.22F * lumps[i]);
    const float cone = 1.55F * std::exp(-radius / 0.16F) - 0.11F;
    const float crater = 0.5F + 0.42F * std::pow(radius / 0.068F, 3.0F);
    const float side_vent = 0.2F * std::exp(-length(x - 0.22F, y - 0.14F - 0.08F * sheet.random(0)) / 0.045F);
    return sheet.about_sea(std::min(cone + side_vent, crater));
  });
}

Heightfield draw_canyon(const Sheet& sheet) {
  const std::vector<Line> lines = sheet.valleys(7, 0.12F, 5);
  const Heightfield trunk = sheet.distance_to_lines({lines[0]});
  const Heightfield branch = sheet.distance_to_lines(lines);
  const Heightfield rim = sheet.noise(0, 0.11, 4);
  return sheet.draw([&](float x, float, int i) {
    const float out = std::min(trunk[i], 1.1F * branch[i] + 0.25F * trunk[i]) * (1.0F + 0.7F * rim[i]);
    return 0.04F + 0.04F * x + 0.45F * smoothstep(-0.01F, 0.06F, out) + 0.43F * smoothstep(0.075F, 0.11F, out) +
           0.12F * out;
  });
}

Heightfield draw_mesa(const Sheet& sheet) {
  const Heightfield cap = sheet.noise(0, 0.3, 4, NoiseShape::kPlain, 0.15F);
  const Heightfield inside = signed_distance(cap, 0.17F);
  return sheet.draw([&](float, float y, int i) {
    const float depth = inside[i] * static_cast<float>(sheet.window.spacing);
    return 0.05F - 0.08F * y + 0.42F * std::exp(std::min(depth, 0.0F) / 0.028F) +
           0.45F * smoothstep(-0.004F, 0.006F, depth) + 0.5F * std::max(depth, 0.0F);
  });
}

Heightfield draw_hills(const Sheet& sheet) {
  const Heightfield swells = sheet.noise(0, 0.3, 3);
  const Heightfield valley = sheet.distance_to_lines(sheet.valleys(6, 0.1F, 4));
  return sheet.draw([&](float x, float, int i) {
    return 0.08F + 0.12F * x + smoothstep(-0.02F, 0.16F, valley[i]) * (0.55F + 0.5F * swells[i]);
  });
}

Heightfield draw_fjords(const Sheet& sheet) {
  const std::vector<Line> lines = sheet.valleys(6, 0.09F, 5);
  const Heightfield trunk = sheet.distance_to_lines({lines[0]});
  const Heightfield branch = sheet.distance_to_lines(lines);
  const Heightfield fells = sheet.noise(0, 0.2, 4);
  return sheet.draw([&](float x, float y, int i) {
    const float out = std::min(trunk[i] - 0.036F + 0.025F * x, branch[i] - 0.03F + 0.1F * trunk[i]) + 0.012F * fells[i];
    const float inland = x - 0.3F * y + 0.43F + 0.2F * fells[i];
    const float wall = out < 0.0F ? 14.0F * out : 1.0F - std::exp(-out / 0.045F);
    return sheet.about_sea(
        std::min(wall * (0.8F + 0.3F * fells[i]) * (0.35F + 0.65F * smoothstep(0.0F, 0.5F, inland)), 3.5F * inland));
  });
}

Heightfield draw_dunes(const Sheet& sheet) {
  const Heightfield bends = sheet.noise(0, 0.24, 2);
  const Heightfield scallops = sheet.noise(1, 0.07, 1);
  const Heightfield swells = sheet.noise(2, 0.3, 2);
  // A long windward slope, a sharp crest and a short slip face.
  const auto dune = [](double phase) {
    const auto t = static_cast<float>(phase - std::floor(phase));
    const float sharp =
        t < 0.7F ? mix(smoothstep(0.0F, 0.7F, t), square(t / 0.7F), 0.55F) : std::pow((1.0F - t) / 0.3F, 1.4F);
    // A crest that turned within one sample would be drawn as a saw.
    return sharp - 0.055F * square(std::max(1.0F - std::abs(t - 0.7F) / 0.035F, 0.0F));
  };
  return generate(sheet.window.size, [&](int column, int row) {
    const int i = row * sheet.window.size.width + column;
    const double x = sheet.window.x(column);
    const double y = sheet.window.y(row);
    const float large = dune(7.0 * (x + 0.45 * y) + 0.75F * bends[i] + 0.13F * scallops[i]);
    const float small = dune(23.0 * (x - 0.3 * y) + 0.5F * scallops[i] - 1.3F * bends[i]);
    return 0.15F + 0.15F * swells[i] + large * (0.5F + 0.4F * swells[i] - 0.12F * scallops[i]) +
           0.13F * small * (1.0F - large) * smoothstep(0.5F, -0.3F, swells[i]);
  });
}

}  // namespace

Heightfield dune_field(Window window, std::uint32_t seed, double extent) {
  for (double* length : {&window.spacing, &window.origin_x, &window.origin_y}) *length /= extent;
  return draw_dunes({window, seed, 0.0F});
}

Heightfield make_shape(std::string_view name, Size size, std::uint32_t seed, float sea_level) {
  if (name == "flat") return Heightfield({2, 2}, mix(sea_level, 1.0F, 0.06F));
  if (name == "sea") return Heightfield({2, 2}, 0.55F * sea_level);
  const Sheet sheet{Window::centred(size.with_longer(name == "dunes" ? 1025 : 257), 1.0), seed, sea_level};
  if (name == "island") return draw_island(sheet);
  if (name == "volcano") return draw_volcano(sheet);
  if (name == "mesa") return draw_mesa(sheet);
  if (name == "dunes") return draw_dunes(sheet);
  const auto draw = name == "alpine"   ? draw_alpine
                    : name == "canyon" ? draw_canyon
                    : name == "hills"  ? draw_hills
                                       : draw_fjords;
  return warp_by_noise(draw(sheet), seed, 4.0F);
}

}  // namespace upland
