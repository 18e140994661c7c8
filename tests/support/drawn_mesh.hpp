#pragma once

#include "scene/selection.hpp"

namespace upland::test {

/// The dry ground of one patch, as terrain.vert shapes it. Places are counted in its tile's cells.
struct DrawnMesh {
  DrawnMesh(const TileCache& cache, const Tiling& tiling, const Selection& selection, const DrawnPatch& drawn)
      : patch(drawn),
        tile(selection.tiles[drawn.tile]),
        heights(cache[tile.slot].tile.heights),
        window(tile.key.window(tiling.extent)),
        step(drawn.key.cells() / kPatchQuads),
        corner(glm::ivec2(drawn.key.x, drawn.key.y) * drawn.key.cells()) {}

  [[nodiscard]] glm::dvec3 sample(glm::ivec2 cell) const {
    return {window.x(cell.x), heights(cell.x, cell.y), window.y(cell.y)};
  }

  [[nodiscard]] double vertex_height(glm::ivec2 cell) const {
    const glm::ivec2 odd = (cell / step & 1) * step;
    return glm::mix(0.5 * (sample(cell - odd).y + sample(cell + odd).y), sample(cell).y, double{patch.morph});
  }

  /// The point of the mesh above or below a sample.
  [[nodiscard]] glm::dvec3 point(glm::ivec2 cell) const {
    const glm::ivec2 first = glm::min(cell / step * step, corner + patch.key.cells() - step);
    const glm::dvec2 part = glm::dvec2(cell - first) / static_cast<double>(step);
    const glm::ivec2 second = first + (part.x > part.y ? glm::ivec2(step, 0) : glm::ivec2(0, step));
    const double height = (1.0 - std::max(part.x, part.y)) * vertex_height(first) +
                          std::abs(part.x - part.y) * vertex_height(second) +
                          std::min(part.x, part.y) * vertex_height(first + step);
    return {window.x(cell.x), height, window.y(cell.y)};
  }

  DrawnPatch patch;
  DrawnTile tile;
  const Heightfield& heights;
  Window window;
  int step;
  glm::ivec2 corner;
};

}  // namespace upland::test
