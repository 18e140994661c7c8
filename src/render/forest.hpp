#pragma once

#include "gpu/gl.hpp"
#include "render/frame.hpp"

namespace upland {

/// The single trees near the viewer, in blocks that are planted as they come into reach.
class Forest {
 public:
  /// How far from the eye trees are drawn; 0 if they are off.
  static float reach(const Frame& frame);

  /// Plants a few more blocks, or all. Returns whether any are left to plant.
  bool update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection, bool all);
  /// With the tree program in use.
  void draw(gl::Program& program, const Frame& frame, DrawCounts& counts) const;

 private:
  struct Block {
    std::uint64_t made_from = 0;
    Box box{};
    int trees = 0;
    bool is_wanted = false;
    std::optional<gl::Texture> rows;  // See shaders/tree.vert.
  };

  static void plant(Block& block, const Tile& tile, const Window& part, const Frame& frame, const Tiling& tiling);

  std::map<TileKey, Block> blocks_;
};

}  // namespace upland
