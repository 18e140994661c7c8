#pragma once

#include <array>
#include <tuple>

#include "cover/cover_maps.hpp"
#include "scene/camera.hpp"

/// The unit that the view pages and draws.
namespace upland {

constexpr int kTileCells = 128;
constexpr Size kTileSize = {kTileCells + 1, kTileCells + 1};
/// A tile is drawn as a quadtree of patches, each this many quads a side.
constexpr int kPatchQuads = 8;
constexpr int kDeepestPatch = 4;
/// A patch's error is at least this many times its children's, so that they finish morphing before they split in turn.
constexpr float kErrorGrowth = 1.25F;

/// Level 0 has 1024 cells to the model's extent, and each level up doubles their size.
struct TileKey {
  int level = 0;
  std::int64_t x = 0;
  std::int64_t y = 0;

  [[nodiscard]] TileKey parent() const { return {level + 1, x >> 1, y >> 1}; }
  [[nodiscard]] TileKey child(int quadrant) const { return {level - 1, 2 * x + quadrant % 2, 2 * y + quadrant / 2}; }
  [[nodiscard]] Window window(double extent) const {
    return {kTileSize, std::ldexp(extent / 1024.0, level), x * kTileCells, y * kTileCells};
  }
  bool operator==(const TileKey&) const = default;
  bool operator<(const TileKey& other) const { return std::tie(level, y, x) < std::tie(other.level, other.y, other.x); }
};

/// A square of a tile.
struct PatchKey {
  int depth = 0;
  int x = 0;
  int y = 0;

  [[nodiscard]] int cells() const { return kTileCells >> depth; }
  [[nodiscard]] constexpr int index() const { return ((1 << 2 * depth) - 1) / 3 + (y << depth) + x; }
  [[nodiscard]] PatchKey child(int quadrant) const { return {depth + 1, 2 * x + quadrant % 2, 2 * y + quadrant / 2}; }
  /// The smallest patch of the tile's parent that holds this one.
  [[nodiscard]] PatchKey in_parent_of(TileKey tile) const {
    const int lost = depth == kDeepestPatch ? 1 : 0;
    return {depth + 1 - lost, ((static_cast<int>(tile.x & 1) << depth) + x) >> lost,
            ((static_cast<int>(tile.y & 1) << depth) + y) >> lost};
  }
  /// With `margin` above and below the heights.
  [[nodiscard]] Box box(const Window& tile, Range heights, float margin) const {
    return {{tile.x(x * cells()), heights.low - margin, tile.y(y * cells())},
            {tile.x((x + 1) * cells()), heights.high + margin, tile.y((y + 1) * cells())}};
  }
};

struct PatchBounds {
  Range heights;       // From the lowest ground to the highest ground or water.
  float error = 0.0F;  // How far the patch's mesh can be from the tile's samples, of the ground or of its water.
};

/// Laid out as the shaders' textures are.
struct Tile {
  TileKey key;
  Heightfield heights;
  Grid<std::array<std::uint16_t, 4>> shapes;  // Half floats: rise east and south, water depth, hollowness.
  ByteGrid types;
  std::vector<ByteGrid> measures;  // The rest of its GroundFields.
  /// The distance from a river's middle, from -4 to 4 cells; the root of half its width, from 0 to 2 cells; and the
  /// root of its velocity east and south. The middle of a wider river is left out, so that its banks stay in range.
  Picture currents;
  std::array<PatchBounds, PatchKey{kDeepestPatch + 1}.index()> patches;  // By PatchKey::index().

  /// The renderer takes this away, and makes it again from those fields if the rules change.
  CoverMaps cover_maps;

  /// Of a square of its samples. It has no currents.
  [[nodiscard]] GroundFields measure_ground(double extent, glm::ivec2 corner = {}, Size size = kTileSize) const;
};

Tile make_tile(Landscape& landscape, const Project& project, TileKey key);

}  // namespace upland
