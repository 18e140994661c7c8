#pragma once

#include <functional>

#include "gpu/gl.hpp"
#include "render/frame.hpp"

namespace upland {

/// The single trees near the viewer, in blocks that are planted as they come into reach.
class Forest {
 public:
  struct Block {
    std::uint64_t made_from = 0;
    Box box{};
    int trees = 0;
    bool is_wanted = false;
    std::optional<gl::Texture> rows;  // See shaders/trees.glsl.
  };
  using Blocks = std::vector<const Block*>;

  /// How far from the eye trees are drawn; 0 if they are off.
  static float reach(const Frame& frame);

  /// Plants a few more blocks, or all. Returns whether any are left to plant.
  bool update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection, bool all);
  /// The blocks that hold trees, and whose box `is_needed`.
  [[nodiscard]] Blocks nearest_first(glm::dvec3 eye, const std::function<bool(const Box&)>& is_needed) const;
  /// With `program` in use. Its positions count from `origin`, east and south.
  static void draw(const Blocks& blocks, gl::Program& program, glm::dvec2 origin, DrawCounts& counts);

 private:
  static void plant(Block& block, const Tile& tile, const Window& part, const Frame& frame, const Tiling& tiling);

  std::map<TileKey, Block> blocks_;
};

}  // namespace upland
