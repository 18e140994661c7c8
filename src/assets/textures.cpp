// Each material's texture. A texel is about 6 mm wide, or 12 mm for scree, rock and snow.
#include "assets/texture_painter.hpp"

namespace upland {
namespace {

using glm::vec3;
using Texel = TexturePainter::Texel;

constexpr float kTurn = 2.0F * kPi;

float wrapped_at(const Heightfield& field, int x, int y) {
  return field(x & (kTextureSide - 1), y & (kTextureSide - 1));
}

/// Bare ground with clods `lumps` high, and grit.
void lay_soil(TexturePainter& painter, float lumps, float shade, float roughness = 0.95F) {
  const Heightfield clods = painter.noise(1.5F);
  const Heightfield grit = painter.noise(0.7F);
  painter.fill([&](int x, int y) {
    return Texel{lumps * clods(x, y) + 0.3F * grit(x, y),
                 vec3(shade * (1.0F + 0.05F * clods(x, y) + 0.08F * grit(x, y))), roughness};
  });
}

struct Stones {
  int count;
  float least_radius, most_radius, roundness;
  float variety;  // Of their shades.
};

/// Small ones are many, and large ones few. Each lies half sunk in what is there.
void strew(TexturePainter& painter, const Stones& stones, float shade = 1.0F) {
  const float least_share = square(stones.least_radius / stones.most_radius);
  for (int i = 0; i < stones.count; ++i) {
    const glm::ivec2 at = painter.anywhere();
    const float radius = stones.least_radius / std::sqrt(painter.between(least_share, 1.0F));
    const float warmth = stones.variety * painter.between(-0.2F, 0.2F);
    const vec3 own = vec3(1.0F + warmth, 1.0F, 1.0F - warmth) * std::exp(stones.variety * painter.between(-1.0F, 1.0F));
    const float bed = std::min(painter.at(at.x, at.y).height, 0.8F * radius + 1.0F);
    painter.add(at, TexturePainter::Stone{radius, bed - 0.1F * radius, stones.roundness, shade * own});
  }
}

MaterialTexture draw_grass(TexturePainter& painter, vec3 colour) {
  constexpr int kTufts = 3400;
  constexpr int kBladesInTuft = 9;
  constexpr vec3 kStraw = {1.9F, 1.4F, 1.25F};
  lay_soil(painter, 0.5F, 0.5F);
  const Heightfield vigour = painter.noise(1.3F);
  for (int tuft = 0; tuft < kTufts; ++tuft) {
    const glm::ivec2 root = painter.anywhere();
    const float own = 1.0F + 0.16F * vigour(root.x, root.y) + painter.between(-0.2F, 0.2F);
    const float dryness = square(painter.random());
    for (int blade = 0; blade < kBladesInTuft; ++blade) {
      const vec3 shade = painter.random() < 0.45F * dryness ? kStraw : vec3(0.92F, 1.05F, 0.85F);
      painter.add(
          root, TexturePainter::Stroke{own * painter.between(10.0F, 28.0F), 0.9F, kTurn * painter.random(), 2.0F * own,
                                       own * painter.between(1.0F, 5.0F), shade * own * painter.between(0.7F, 1.3F)});
    }
  }
  return painter.finish(colour, 0.35F, 0.14F);
}

MaterialTexture draw_forest_floor(TexturePainter& painter, vec3 colour) {
  constexpr int kLeaves = 7000;
  constexpr int kTwigs = 70;
  constexpr vec3 kLitter = {1.35F, 0.95F, 0.8F};
  constexpr vec3 kMoss = {0.6F, 1.15F, 0.55F};
  lay_soil(painter, 0.5F, 0.5F);
  const Heightfield moss = painter.noise(1.4F);
  for (int i = 0; i < kLeaves + kTwigs; ++i) {
    const glm::ivec2 root = painter.anywhere();
    const bool is_twig = i >= kLeaves;
    const bool is_green = !is_twig && moss(root.x, root.y) + painter.between(-1.0F, 1.0F) > 0.3F;
    const float length = is_twig ? painter.between(40.0F, 110.0F) : painter.between(9.0F, 18.0F);
    painter.add(root, TexturePainter::Stroke{length, is_twig ? 1.6F : 0.27F * length, kTurn * painter.random(),
                                             is_twig ? 5.0F : painter.between(0.5F, 4.0F), painter.between(-1.0F, 2.0F),
                                             (is_green ? kMoss : kLitter) * std::exp(painter.between(-0.5F, 0.5F))});
  }
  return painter.finish(colour, 0.6F, 0.2F);
}

MaterialTexture draw_earth(TexturePainter& painter, vec3 colour) {
  lay_soil(painter, 2.2F, 1.0F);
  strew(painter, {2500, 1.4F, 6.0F, 0.8F, 0.15F});
  strew(painter, {160, 2.0F, 10.0F, 0.4F, 0.3F}, 1.3F);
  return painter.finish(colour, 0.9F, 0.1F);
}

/// Water stands in its hollows, which are level, dark and glossy.
MaterialTexture draw_mud(TexturePainter& painter, vec3 colour) {
  constexpr float kWaterLine = -0.8F;
  const Heightfield swell = painter.noise(1.7F);
  const Heightfield grit = painter.noise(1.0F);
  painter.fill([&](int x, int y) {
    const float height = swell(x, y) + 0.15F * grit(x, y);
    const float dry = smoothstep(kWaterLine, 1.2F, height);
    return Texel{4.0F * std::max(height, kWaterLine), vec3(mix(0.7F, 1.2F + 0.08F * grit(x, y), dry)),
                 mix(0.2F, 0.7F, std::sqrt(dry))};
  });
  return painter.finish(colour, 1.0F, 0.08F);
}

/// Ribbed by the wind. The ribs fork and fade.
MaterialTexture draw_sand(TexturePainter& painter, vec3 colour) {
  constexpr glm::vec2 kRibs = {17.0F, 4.0F};  // Across and down the texture.
  const Heightfield bends = painter.noise(2.3F);
  const Heightfield grains = painter.noise(0.3F);
  painter.fill([&](int x, int y) {
    const float phase = kTurn * glm::dot(kRibs, glm::vec2(x, y)) / kTextureSide + 3.2F * bends(x, y);
    const float rib = std::sin(phase + 0.45F * std::sin(phase)) * saturate(0.7F + 0.3F * wrapped_at(bends, y + 190, x));
    return Texel{1.1F * rib + 0.07F * grains(x, y), vec3(1.0F + 0.03F * rib + 0.035F * grains(x, y)), 0.9F};
  });
  strew(painter, {60, 1.0F, 3.0F, 1.0F, 0.5F}, 0.8F);
  return painter.finish(colour, 1.0F, 0.02F);
}

MaterialTexture draw_gravel(TexturePainter& painter, vec3 colour) {
  lay_soil(painter, 0.4F, 0.7F);
  strew(painter, {11000, 3.2F, 17.0F, 1.0F, 0.38F});
  return painter.finish(colour, 0.8F, 0.13F);
}

MaterialTexture draw_scree(TexturePainter& painter, vec3 colour) {
  lay_soil(painter, 0.8F, 0.7F);
  strew(painter, {8000, 3.4F, 30.0F, 0.05F, 0.26F});
  return painter.finish(colour, 0.8F, 0.11F);
}

/// Blocks break into smaller blocks, each with a tilt and a shade of its own. Only some of their joints are open.
MaterialTexture draw_rock(TexturePainter& painter, vec3 colour) {
  const Heightfield grit = tiling_noise(kTextureSide, 5, 1.35F);
  painter.fill([&](int x, int y) {
    Texel texel{1.5F * grit(x, y), vec3(1.0F + 0.1F * grit(x, y)), 0.8F};
    for (const int cells : {8, 16, 64}) {
      const float size = 1.0F * kTextureSide / static_cast<float>(cells);
      const glm::vec2 jag(wrapped_at(grit, x + 7 * cells, y), wrapped_at(grit, x, y + 5 * cells));
      const NearestPoints block =
          nearest_points((glm::vec2(x, y) + std::min(0.05F * size, 2.0F) * jag) / size, cells, 9000U * cells);
      const std::uint32_t own = scramble(block.first);
      const float gap = std::max(to_signed(scramble(block.first ^ block.second)) + 0.35F * jag.x - 0.1F, 0.0F);
      const float joint = saturate(1.0F - block.margin * size / (0.5F + 0.07F * size * gap)) * saturate(3.0F * gap);
      const float tilt = glm::dot(block.offset, {to_signed(own << 8), to_signed(own << 16)});
      texel.height += size * (0.035F * to_signed(own) + 0.33F * tilt) - joint;
      texel.shade += 0.17F * to_signed(own << 4) - (0.24F + 0.014F * size) * joint;
    }
    return texel;
  });
  return painter.finish(colour, 1.0F, 0.08F);
}

/// The wind has cut it into low steps, and some of its crystals shine.
MaterialTexture draw_snow(TexturePainter& painter, vec3 colour) {
  const Heightfield drifts = painter.noise(2.1F);
  const Heightfield crust = painter.noise(0.9F);
  painter.fill([&](int x, int y) {
    const float drift = wrapped_at(drifts, x, 2 * y) + 0.03F * crust(x, y);
    return Texel{2.5F * drift + 0.35F * std::sin(6.0F * drift) + 0.15F * crust(x, y), vec3(1.0F + 0.012F * crust(x, y)),
                 painter.random() < 0.02F ? 0.25F : 0.6F};
  });
  return painter.finish(colour, 0.8F, 0.03F);
}

MaterialTexture draw_road(TexturePainter& painter, vec3 colour) {
  lay_soil(painter, 0.9F, 1.0F, 0.9F);
  strew(painter, {7000, 1.2F, 7.0F, 0.5F, 0.3F});
  return painter.finish(colour, 0.6F, 0.1F);
}

/// Furrows run down it.
MaterialTexture draw_bark(TexturePainter& painter, vec3 colour) {
  constexpr int kStretch = 6;
  const Heightfield plates = painter.noise(1.45F);
  painter.fill([&](int x, int y) {
    const float ridge = std::min(std::abs(wrapped_at(plates, kStretch * x, y)), 1.0F);
    return Texel{2.5F * ridge, vec3(0.55F + 0.7F * ridge + 0.1F * plates(y, x)), 0.95F};
  });
  return painter.finish(colour, 0.7F, 0.1F);
}

/// Squared stones in level courses, with sunken joints.
MaterialTexture draw_masonry(TexturePainter& painter, vec3 colour) {
  constexpr int kCourseTexels = 32;
  constexpr int kBlockTexels = 64;
  constexpr int kMostShift = 36;  // Of an upright joint.
  const Heightfield wear = painter.noise(1.2F);
  painter.fill([&](int x, int y) {
    const int course = y / kCourseTexels;
    const auto number = [&](int block) { return hash_point(7, block % (kTextureSide / kBlockTexels), course); };
    const auto joint = [&](int block) { return block * kBlockTexels + static_cast<int>(number(block) % kMostShift); };
    const int along = x + kTextureSide + static_cast<int>(scramble(course + 1U) % kBlockTexels);
    const int block = along / kBlockTexels - (along < joint(along / kBlockTexels) ? 1 : 0);
    const int inside = std::min(
        {along - joint(block), joint(block + 1) - along, y % kCourseTexels, kCourseTexels - y % kCourseTexels});
    const float face = smoothstep(0.0F, 4.0F, static_cast<float>(inside) + 0.7F * wear(x, y));
    const float own = to_signed(scramble(number(block)));
    const vec3 shade = vec3(1.0F + 0.28F * own, 1.0F + 0.25F * own, 1.0F + 0.2F * own) + 0.1F * wear(y, x);
    return Texel{face * (3.0F + own) + 0.8F * wear(x, y), mix(vec3(0.6F), shade, face), 0.85F};
  });
  return painter.finish(colour, 0.9F, 0.1F);
}

/// Between the leaves lies their mean colour, so that filtering gives them no dark fringe.
MaterialTexture draw_leaves(TexturePainter&, vec3 colour) {
  constexpr Rgba kFlat = {128, 128, 255, 190};
  const Heightfield sprays = draw_sprays();
  MaterialTexture texture{Picture(sprays.size()), Picture(sprays.size(), kFlat)};
  for (int i = 0; i < sprays.count(); i += kLanes) {
    const F4 own = lanes_at(sprays, i);
    const F4 one = splat(1.0F);
    store(texture.colour, i,
          encode(Tints(colour) * (own > 0.0F ? own / kSprayBrightness : one), own > 0.0F ? one : F4{}));
  }
  return texture;
}

MaterialTexture draw_cactus(TexturePainter& painter, vec3 colour) {
  constexpr float kRibs = 28.0F;
  painter.fill([&](int x, int) {
    const float rib = std::abs(std::sin(kPi * kRibs * static_cast<float>(x) / kTextureSide));
    return Texel{5.0F * rib, vec3(0.7F + 0.4F * rib), 0.7F};
  });
  return painter.finish(colour, 1.0F, 0.05F);
}

}  // namespace

MaterialTexture draw_material(Material material, vec3 colour) {
  constexpr std::array kDrawers = {draw_grass,  draw_forest_floor, draw_earth,  draw_mud,   draw_sand,
                                   draw_gravel, draw_scree,        draw_rock,   draw_snow,  draw_road,
                                   draw_bark,   draw_masonry,      draw_leaves, draw_cactus};
  static_assert(kDrawers.size() == kMaterialNames.size());
  TexturePainter painter(static_cast<std::uint32_t>(material));
  return kDrawers[static_cast<int>(material)](painter, colour);
}

}  // namespace upland
