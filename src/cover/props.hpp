#pragma once

#include "core/hash.hpp"
#include "cover/cover.hpp"

/// Where each tree, bush and rock stands. They keep to fixed, jittered lattices, so every visit finds the same ones.
namespace upland {

struct PlacedProp {
  double x = 0.0, y = 0.0;  // Metres east and south of the origin.
  float ground = 0.0F;
  float height = 0.0F;
  Prop kind = Prop::kBroadleaf;
  float variety = 0.0F;  // From 0 to 1.
  glm::vec3 colour{};
};

enum class Stand { kTrees, kBushes, kRocks };
constexpr double kTreeSpacing = 9.0;
inline double spacing_of(Stand stand) { return stand == Stand::kTrees ? kTreeSpacing : 0.5 * kTreeSpacing; }

/// One place on a lattice.
struct Plot {
  Plot(std::uint32_t seed, const Window& plots, int column, int row);

  double x, y;
  std::uint32_t hash;
  /// It is taken where the ground's share passes this.
  [[nodiscard]] float luck() const { return to_unit(hash); }
  [[nodiscard]] float size() const { return to_unit(hash << 12); }
  [[nodiscard]] float variety() const { return to_unit(scramble(hash) << 12); }
};

inline std::uint32_t stand_seed(const Recipe& recipe, Stand stand) {
  return derive_seed(recipe.seed(), stand == Stand::kTrees ? 92 : 190 + static_cast<std::uint32_t>(stand));
}

/// Those on the ground, short of its last row and column.
std::vector<PlacedProp> place_props(const GroundFields& ground, const Recipe& recipe, const std::vector<Stand>& stands);

}  // namespace upland
