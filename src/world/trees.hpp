#pragma once

#include <functional>

#include "world/cover.hpp"

namespace upland {

struct Tree {
  double x = 0.0;  // Metres east and south of the origin.
  double y = 0.0;
  float ground = 0.0F;
  float height = 0.0F;
  float conifer = 0.0F;  // 1 for a conifer, 0 for a broadleaf.
  float variety = 0.0F;  // From 0 to 1.
};

/// The trees that stand on `window`, short of its last row and column. They grow on a fixed, jittered lattice of
/// `spacing` metres, so every visit finds the same ones. `ground` takes a position counted in samples.
std::vector<Tree> plant_trees(const Window& window, const std::function<Spot(float, float)>& ground,
                              const CoverRules& rules, std::uint32_t seed, double spacing = 9.0);

}  // namespace upland
