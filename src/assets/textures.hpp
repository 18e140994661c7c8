#pragma once

#include "cover/materials.hpp"

/// Textures that tile.
namespace upland {

constexpr int kTextureSide = 512;

struct MaterialTexture {
  Picture colour;  // With a gamma of 2.2. Alpha is height, or for leaves coverage.
  Picture normal;  // Green is up. Alpha is roughness.
};

/// `colour` is linear, and is the texture's mean.
MaterialTexture draw_material(Material material, glm::vec3 colour);

/// The quarters of the leaves' texture. A bough and a frond grow from left to right.
enum class Spray { kLeaves, kSmallLeaves, kNeedles, kFrond };

/// How bright the leaves are, up to 1. It is 0 between them.
Heightfield draw_sprays();
/// Their mean.
constexpr float kSprayBrightness = 0.6F;

// The two patterns that the ground's larger grain, waves and clouds are made from. See shaders/common/patterns.glsl.
Picture draw_noise_pattern();
Picture draw_cell_pattern();

/// Noise with a spread of one, and no waves longer than about half of its side.
Heightfield tiling_noise(int side, std::uint32_t seed, float beta);

/// The two nearest of a tiling pattern's scattered points.
struct NearestPoints {
  glm::vec2 offset = glm::vec2(9.0F);   // From the nearest, in cells.
  float margin = 9.0F;                  // How much farther the second is.
  std::uint32_t first = 0, second = 0;  // A number for each.
};

/// After Worley, "A Cellular Texture Basis Function". `at` counts cells, and may be up to one outside the pattern.
NearestPoints nearest_points(glm::vec2 at, int cells, std::uint32_t seed);

}  // namespace upland
