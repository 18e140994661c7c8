#pragma once

#include "gpu/gl.hpp"
#include "scene/tile_cache.hpp"

namespace upland {

/// The cache's slots on the GPU, allocated once.
class TileTextures {
 public:
  explicit TileTextures(const TileCache& cache)
      : heights(array_of(GL_R32F, false, cache)),
        shapes(array_of(GL_RGBA16F, true, cache)),
        masks(array_of(GL_RGBA8, true, cache)),
        labels(array_of(GL_RGBA8, true, cache)),
        currents(array_of(GL_RGBA8, true, cache)) {
    for (const auto& [key, slot] : cache.held()) copy(cache[slot].tile, slot);
  }

  void update(TileCache& cache) const {
    for (const int slot : cache.take_changed()) copy(cache[slot].tile, slot);
  }

  gl::Texture heights, shapes, masks, labels, currents;

 private:
  static constexpr int kAcross = 4;  // WebGL2 promises only 256 layers.

  static gl::Texture array_of(GLenum format, bool smooth, const TileCache& cache) {
    return {{kAcross * kTileSize.width, kTileSize.height},
            {format, smooth, false, (cache.capacity() + kAcross - 1) / kAcross}};
  }

  void copy(const Tile& tile, int slot) const {
    const auto write = [&](const gl::Texture& texture, const void* texels) {
      texture.write(texels, kTileSize, slot % kAcross * kTileSize.width, slot / kAcross);
    };
    write(heights, tile.heights.data());
    write(shapes, tile.shapes.data());
    write(masks, tile.masks.data());
    write(labels, tile.labels.data());
    write(currents, tile.currents.data());
  }
};

}  // namespace upland
