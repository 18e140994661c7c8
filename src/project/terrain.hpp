#pragma once

#include "project/works.hpp"

namespace upland {

constexpr int kCoarseSide = 257;
constexpr std::uint8_t kNoType = 255;

/// The finished model. The masks, `water` and `types` cover the same ground at sizes of their own, and may be empty.
struct Terrain {
  std::uint64_t id = 0;
  Heightfield heights;
  Heightfield water;  // The level of the sea or lake that each place would be under.
  ByteGrid flow;      // See flow_levels().
  ByteGrid wear;
  ByteGrid sediment;
  ByteGrid types;    // A row of types.table, or kNoType.
  std::string note;  // How the base was treated.
  Waters waters;     // Rivers and lakes.

  Heightfield coarse;  // With roads, the land that they found their way on: kCoarseSide samples, the same at any size.
  Range wanted = {INFINITY, -INFINITY};  // The heights that the edits would reach, if the recipe's limits let them.
  /// With works or sculpting, `heights` has them, and this is the terrain as it was without.
  std::shared_ptr<const Terrain> under;
  std::shared_ptr<const Works> works;
};

using SharedTerrain = std::shared_ptr<const Terrain>;

inline SharedTerrain land_under(const SharedTerrain& terrain) { return terrain->under ? terrain->under : terrain; }

/// Says so if the land is flat, or all under the sea.
std::string flatness_remark(const Heightfield& heights, float sea_level);

}  // namespace upland
