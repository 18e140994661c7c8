#include "intent/base.hpp"
#include "intent/sheet.hpp"
#include "kernels/sketch.hpp"

namespace upland {
namespace {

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

/// From 0 at a valley's axis towards 1, at about `width` from it.
float wall(float distance, float width, float power = 1.5F) {
  return 1.0F - std::exp(-std::pow(std::max(distance, 0.0F) / width, power));
}

/// Only the ground under the sand.
Heightfield draw_swells(const Sheet& sheet) {
  const Heightfield swells = sheet.noise(0, 0.9, 2);
  return sheet.draw([&](float x, float, int i) { return 0.45F + 0.5F * swells[i] + 0.3F * x; });
}

Heightfield draw_ridges(const Sheet& sheet) {
  const Heightfield bends = sheet.noise(0, 0.7, 2);
  const Heightfield peaks = sheet.noise(1, 0.3, 2);
  const Heightfield gap = sheet.distance_to_lines({sheet.wandering(0, {0.1F, -0.52F}, {-0.15F, 0.52F}, 4, 0.05F)});
  return sheet.draw([&](float x, float y, int i) {
    const float phase = 2.6F * (y - 0.35F * x) + 0.2F * bends[i] + sheet.random(0);
    const float t = phase - std::floor(phase);
    const float ridge = std::min(t / 0.65F, (1.0F - t) / 0.35F);
    return 0.06F - 0.08F * y + wall(gap[i], 0.08F) * (0.08F + 0.25F * gap[i] + ridge * (0.6F + 0.3F * peaks[i]));
  });
}

Heightfield draw_badlands(const Sheet& sheet) {
  const std::vector<Line> lines = sheet.valleys(6, 0.09F, 6);
  const Heightfield trunk = sheet.distance_to_lines({lines[0]});
  const Heightfield branch = sheet.distance_to_lines(lines);
  const Heightfield swells = sheet.noise(0, 0.25, 3);
  return sheet.draw([&](float x, float, int i) {
    return 0.05F + 0.08F * x + 0.35F * trunk[i] +
           wall(std::min(trunk[i] - 0.025F, branch[i]), 0.085F, 1.2F) * (0.62F + 0.3F * swells[i]);
  });
}

Heightfield draw_valley(const Sheet& sheet) {
  const std::vector<Line> lines = sheet.valleys(4, 0.07F, 3);
  const Heightfield trunk = sheet.distance_to_lines({lines[0]});
  const Heightfield branch = sheet.distance_to_lines(lines);
  const Heightfield peaks = sheet.noise(0, 0.4, 3, NoiseShape::kRidged, 0.15F);
  return sheet.draw([&](float x, float, int i) {
    const float out = std::min(trunk[i] - 0.06F, branch[i] + 0.25F * trunk[i] - 0.03F);
    return 0.03F + 0.05F * x + 0.12F * trunk[i] + wall(out, 0.2F, 1.3F) * (0.85F + 0.35F * peaks[i]);
  });
}

Heightfield draw_cove(const Sheet& sheet) {
  const Heightfield coast = sheet.noise(0, 0.3, 4, NoiseShape::kPlain, 0.2F);
  const Heightfield swells = sheet.noise(1, 0.35, 3);
  const Heightfield valley = sheet.distance_to_lines({sheet.wandering(0, {0.0F, 0.1F}, {0.25F, -0.52F}, 4, 0.05F),
                                                      sheet.wandering(1, {0.0F, 0.05F}, {-0.4F, -0.3F}, 3, 0.04F)});
  return sheet.draw([&](float x, float y, int i) {
    const float inland = std::min(0.32F - y - 0.5F * x * x, length(x, y - 0.2F) - 0.17F) + 0.09F * coast[i];
    if (inland <= 0.0F) return sheet.about_sea(1.6F * inland);
    const float downs = wall(valley[i], 0.14F) * (0.6F + 0.4F * swells[i] - 0.1F * y);
    return sheet.about_sea(0.25F * inland +
                           downs * (0.6F * wall(inland, 0.02F, 1.0F) + 0.4F * wall(inland, 0.15F, 1.0F)));
  });
}

Heightfield draw_glen(const Sheet& sheet) {
  const std::vector<Line> lines = sheet.valleys(3, 0.05F, 3);
  const Heightfield trunk = sheet.distance_to_lines({lines[0]});
  const Heightfield branch = sheet.distance_to_lines(lines);
  const Heightfield peaks = sheet.noise(0, 0.45, 3, NoiseShape::kRidged, 0.15F);
  return sheet.draw([&](float x, float, int i) {
    const float corries = 0.5F + 0.5F * wall(branch[i], 0.13F, 2.2F);
    return 0.04F + 0.07F * x + wall(trunk[i], 0.19F, 2.4F) * corries * (0.75F + 0.3F * peaks[i] + 0.3F * trunk[i]);
  });
}

Heightfield draw_buttes(const Sheet& sheet) {
  const Heightfield cap = sheet.noise(0, 0.3, 3, NoiseShape::kPlain, 0.2F);
  std::vector<float> sorted(cap.begin(), cap.end());
  std::sort(sorted.begin(), sorted.end());
  const Heightfield inside = signed_distance(cap, sorted[sorted.size() * 87 / 100]);
  return sheet.draw([&](float, float y, int i) {
    const float depth = inside[i] * static_cast<float>(sheet.window.spacing);
    return 0.04F - 0.06F * y +
           (depth < 0.0F ? 0.75F * std::exp(depth / 0.035F) : 0.75F + 0.2F * wall(depth, 0.012F, 1.0F));
  });
}

struct Landform {
  std::string_view name;
  Heightfield (*draw)(const Sheet&);
  float warp = 0.0F;  // How far noise bends it, in samples.
  /// Whether it has a coast of its own. It is then drawn on a square and stretched, so that all of it is on the map.
  bool is_square = false;
};

constexpr std::array<Landform, 14> kLandforms = {{{"island", draw_island, 0.0F, true},
                                                  {"volcano", draw_volcano},
                                                  {"mesa", draw_mesa},
                                                  {"alpine", draw_alpine, 4.0F},
                                                  {"canyon", draw_canyon, 4.0F},
                                                  {"hills", draw_hills, 4.0F},
                                                  {"fjords", draw_fjords, 4.0F, true},
                                                  {"dunes", draw_swells, 3.0F},
                                                  {"ridges", draw_ridges, 3.0F},
                                                  {"badlands", draw_badlands, 3.0F},
                                                  {"valley", draw_valley, 3.0F},
                                                  {"cove", draw_cove, 3.0F, true},
                                                  {"glen", draw_glen, 3.0F},
                                                  {"buttes", draw_buttes, 3.0F}}};

}  // namespace

Heightfield draw_landform(std::string_view name, Size size, std::uint32_t seed, float sea_level) {
  constexpr int kSide = 257;
  if (name == "flat") return Heightfield({2, 2}, mix(sea_level, 1.0F, 0.06F));
  if (name == "sea") return Heightfield({2, 2}, 0.55F * sea_level);
  if (name == "volcano" && size.width != size.height) {
    // It stays round, and fits the shorter side.
    const double shorter = std::max(std::min(size.width, size.height) - 1.0, 0.1 * (size.longer() - 1));
    return draw_volcano({Window::centred(size.with_longer(513), (size.longer() - 1) / shorter), seed, sea_level});
  }
  const Landform& form = *find_where(kLandforms, [&](const Landform& own) { return own.name == name; });
  const Size drawn_size = form.is_square ? Size{kSide, kSide} : size.with_longer(kSide);
  const Heightfield drawn = form.draw({Window::centred(drawn_size, 1.0), seed, sea_level});
  return form.warp > 0.0F ? warp_by_noise(drawn, seed, form.warp) : drawn;
}

}  // namespace upland
