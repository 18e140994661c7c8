#pragma once

#include "render/frame.hpp"
#include "render/tile_textures.hpp"

namespace upland {

/// The blades of grass and the loose stones at the viewer's feet. The GPU places each from the tiles' own textures.
class Turf {
 public:
  /// Each plot in view is two vectors: see shaders/turf.vert. They are sorted into rings, the nearest first.
  using Plots = std::array<std::vector<glm::vec4>, 4>;
  /// Nothing if no ground is near enough.
  static std::optional<Plots> plots_in_view(const Frame& frame, const Tiling& tiling, const TileCache& cache);

  Turf();
  /// With `program` in use.
  void draw(const Plots& plots, const Frame& frame, const Tiling& tiling, gl::Program& program,
            DrawCounts& counts) const;

 private:
  gl::VertexArray array_;
  gl::Buffer instances_;
};

}  // namespace upland
