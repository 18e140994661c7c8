#pragma once

#include "cover/cover.hpp"
#include "project/recipe.hpp"

/// What surfaces are made of. src/assets draws a texture for each.
namespace upland {

/// The ground's come first. shaders/common/materials.glsl has the same.
enum class Material {
  kGrass,
  kForestFloor,
  kEarth,
  kMud,
  kSand,
  kGravel,
  kScree,
  kRock,
  kSnow,
  kRoad,
  kBark,
  kMasonry,
  kLeaves,
  kCactus,
};
constexpr std::array<std::string_view, 14> kMaterialNames = {"grass",  "forest_floor", "earth",  "mud",   "sand",
                                                             "gravel", "scree",        "rock",   "snow",  "road",
                                                             "bark",   "masonry",      "leaves", "cactus"};
constexpr int kGroundMaterials = 10;

/// The width of a material's texture on the ground, in metres.
constexpr float tile_metres(Material material) {
  return material >= Material::kScree && material <= Material::kSnow ? 6.4F : 3.2F;
}

/// The mean, linear colour of each, from the palette.
struct MaterialColours {
  explicit MaterialColours(const Recipe& recipe);
  glm::vec3 operator[](Material material) const { return all[static_cast<int>(material)]; }

  std::array<glm::vec4, kMaterialNames.size()> all{};  // With tile_metres().
};

/// What shaders/common needs to know of a land.
struct GroundGrain {
  explicit GroundGrain(const Recipe& recipe);

  float bedding;  // How much thin, level beds show in rock.
  float drift;    // How far the land's own noises push the patterns about, in metres.
};

/// The share of each of the ground's materials but the road, which lies over them all. They sum to one.
std::array<F4, kGroundMaterials - 1> material_shares(const Cover& cover);

}  // namespace upland
