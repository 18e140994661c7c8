#include "base/shapes_2.hpp"

namespace upland {
namespace {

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

}  // namespace

ShapeDrawer generator_2_shape(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, ShapeDrawer>, 7> kShapes = {{{"dunes", draw_swells},
                                                                                {"ridges", draw_ridges},
                                                                                {"badlands", draw_badlands},
                                                                                {"valley", draw_valley},
                                                                                {"cove", draw_cove},
                                                                                {"glen", draw_glen},
                                                                                {"buttes", draw_buttes}}};
  for (const auto& [known, draw] : kShapes) {
    if (known == name) return draw;
  }
  return nullptr;
}

}  // namespace upland
