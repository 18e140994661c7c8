#include "assets/texture_painter.hpp"

namespace upland {

void TexturePainter::add(glm::ivec2 middle, const Stone& stone) {
  constexpr int kFaces = 6;
  std::array<glm::vec2, kFaces> faces{};  // Each points out, and is one over that face's distance long.
  const float turn = between(0.0F, 2.0F * kPi);
  for (int i = 0; i < kFaces; ++i) {
    const float angle = turn + (static_cast<float>(i) + between(-0.35F, 0.35F)) * 2.0F * kPi / kFaces;
    faces[i] = glm::vec2(std::cos(angle), std::sin(angle)) / (stone.radius * between(0.55F, 1.0F));
  }
  const glm::vec2 tilt = (1.0F - stone.roundness) * glm::vec2(between(-0.4F, 0.4F), between(-0.4F, 0.4F));
  const float roughness = mix(0.85F, 0.65F, stone.roundness);
  const int reach = static_cast<int>(1.3F * stone.radius) + 1;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      const glm::vec2 offset(x, y);
      float sharp = 0.0F;
      float squares = 0.0F;
      for (const glm::vec2 face : faces) {
        const float own = std::max(glm::dot(face, offset), 0.0F);
        sharp = std::max(sharp, own);
        squares += own * own;
      }
      const float out = mix(sharp, 0.85F * std::sqrt(squares), stone.roundness);
      if (out >= 1.0F) continue;
      const float dome = mix(std::min(3.0F * (1.0F - out), 1.0F), std::sqrt(1.0F - out * out), stone.roundness);
      const float speck = to_signed(scramble(++count_));
      const float height = stone.height + 0.5F * stone.radius * dome + glm::dot(tilt, offset) + 0.15F * speck;
      if (Texel& texel = at(middle.x + x, middle.y + y); height > texel.height)
        texel = {height, stone.shade * (1.0F + 0.07F * speck), roughness};
    }
  }
}

void TexturePainter::add(glm::ivec2 root, const Stroke& stroke) {
  constexpr float kStep = 0.7F;  // Short enough to miss no texel on a diagonal.
  const glm::vec2 along(std::cos(stroke.angle), std::sin(stroke.angle));
  const glm::vec2 aside(-along.y, along.x);
  const glm::vec2 start = glm::vec2(root) + 1.0F * kTextureSide;
  const float curl = between(-0.2F, 0.2F) * stroke.length;
  const int steps = static_cast<int>(stroke.length / kStep);
  for (int step = 0; step < steps; ++step) {
    const float on = static_cast<float>(step) / static_cast<float>(steps);
    const glm::vec2 middle = start + along * (on * stroke.length) + aside * (curl * on * on);
    const int half = static_cast<int>(4.0F * on * (1.0F - on) * stroke.half_width / kStep);
    for (int across = -half; across <= half; ++across) {
      const glm::ivec2 place(middle + aside * (kStep * static_cast<float>(across)));
      const float height = stroke.height + on * stroke.rise + 0.2F * static_cast<float>(std::abs(across));
      if (Texel& texel = at(place.x, place.y); height > texel.height)
        texel = {height, stroke.shade * (0.8F + 0.4F * on), 0.75F};
    }
  }
}

MaterialTexture TexturePainter::finish(glm::vec3 colour, float relief, float occlusion) {
  constexpr int kHollowReach = 4;
  constexpr float kDarkest = 0.35F;
  constexpr float kHeightSpread = 0.2F;  // The standard deviation of the heights, of which 1 is white.
  glm::dvec3 shades{};
  double heights = 0.0;
  double squares = 0.0;
  for (int y = 0; y < kTextureSide; ++y) {
    for (int x = 0; x < kTextureSide; ++x) {
      Texel& texel = at(x, y);
      const float around = 0.25F * (at(x - kHollowReach, y).height + at(x + kHollowReach, y).height +
                                    at(x, y - kHollowReach).height + at(x, y + kHollowReach).height);
      texel.shade =
          glm::max(texel.shade, 0.05F) * std::clamp(1.0F - occlusion * (around - texel.height), kDarkest, 1.1F);
      shades += texel.shade;
      heights += texel.height;
      squares += square(texel.height);
    }
  }
  const double count = texels_.count();
  const glm::vec3 tint = colour / glm::vec3(shades / count);
  const auto mean = static_cast<float>(heights / count);
  const auto per_height = static_cast<float>(kHeightSpread / std::sqrt(squares / count - square(mean) + 1e-9));
  MaterialTexture texture{Picture(texels_.size()), {}};
  for (int i = 0; i < texels_.count(); i += kLanes) {
    Tints colours;
    F4 levels{};
    for (int lane = 0; lane < kLanes; ++lane) {
      const Texel& texel = texels_[i + lane];
      colours.r[lane] = tint.r * texel.shade.r;
      colours.g[lane] = tint.g * texel.shade.g;
      colours.b[lane] = tint.b * texel.shade.b;
      levels[lane] = 0.5F + per_height * (texel.height - mean);
    }
    store(texture.colour, i, encode(colours, levels));
  }
  texture.normal = generate(texels_.size(), [&](int x, int y) {
    const glm::vec3 normal = glm::normalize(
        glm::vec3(at(x - 1, y).height - at(x + 1, y).height, at(x, y + 1).height - at(x, y - 1).height, 2.0F / relief));
    return Rgba{to_byte(0.5F + 0.5F * normal.x), to_byte(0.5F + 0.5F * normal.y), to_byte(0.5F + 0.5F * normal.z),
                to_byte(at(x, y).roughness)};
  });
  return texture;
}

}  // namespace upland
