#pragma once

#include "assets/textures.hpp"
#include "core/hash.hpp"

namespace upland {

/// A texture in the making, whose edges wrap. Lengths are texels. Of two things in one place, the higher shows.
class TexturePainter {
 public:
  struct Texel {
    float height = 0.0F;
    glm::vec3 shade = glm::vec3(1.0F);  // Only its ratio to the mean counts.
    float roughness = 0.9F;
  };
  struct Stone {
    float radius, height;
    float roundness;  // From 0 for freshly broken to 1 for water-worn.
    glm::vec3 shade;
  };
  /// A blade, a leaf or a twig, which climbs by `rise` from its root.
  struct Stroke {
    float length, half_width, angle, height, rise;
    glm::vec3 shade;
  };

  explicit TexturePainter(std::uint32_t seed) : count_(seed << 24) {}

  float random() { return to_unit(scramble(++count_)); }
  float between(float low, float high) { return mix(low, high, random()); }
  glm::ivec2 anywhere() { return {between(0, kTextureSide), between(0, kTextureSide)}; }
  /// The larger `beta`, the smoother.
  Heightfield noise(float beta) { return tiling_noise(kTextureSide, ++count_, beta); }

  Texel& at(int x, int y) { return texels_(x & (kTextureSide - 1), y & (kTextureSide - 1)); }
  void fill(const std::function<Texel(int, int)>& texel) { texels_ = generate(texels_.size(), texel); }
  void add(glm::ivec2 middle, const Stone& stone);
  void add(glm::ivec2 root, const Stroke& stroke);

  /// `relief` scales the normals' slopes. Hollows are darkened by `occlusion` for each texel of their depth.
  MaterialTexture finish(glm::vec3 colour, float relief, float occlusion);

 private:
  std::uint32_t count_;
  Grid<Texel> texels_{{kTextureSide, kTextureSide}};
};

}  // namespace upland
