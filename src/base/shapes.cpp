#include "base/shapes.hpp"

#include "base/shapes_2.hpp"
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

Heightfield make_shape(std::string_view name, Size size, std::uint32_t seed, float sea_level, int generator) {
  if (name == "flat") return Heightfield({2, 2}, mix(sea_level, 1.0F, 0.06F));
  if (name == "sea") return Heightfield({2, 2}, 0.55F * sea_level);
  // A land with its own coast is drawn on a square and stretched, so that all of it is on the map. A volcano stays
  // round.
  if (generator > 1 && size.width != size.height && (name == "island" || name == "cove" || name == "fjords"))
    return make_shape(name, {2, 2}, seed, sea_level, generator);
  if (generator > 1 && size.width != size.height && name == "volcano") {
    const double shorter = std::max(std::min(size.width, size.height) - 1.0, 0.1 * (size.longer() - 1));
    return draw_volcano({Window::centred(size.with_longer(513), (size.longer() - 1) / shorter), seed, sea_level});
  }
  if (const ShapeDrawer draw = generator_2_shape(name); generator > 1 && draw != nullptr)
    return warp_by_noise(draw({Window::centred(size.with_longer(257), 1.0), seed, sea_level}), seed, 3.0F);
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
