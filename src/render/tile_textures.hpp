#pragma once

#include "gpu/gl.hpp"
#include "scene/selection.hpp"

namespace upland {

/// The cache's slots on the GPU, allocated once.
class TileTextures {
 public:
  explicit TileTextures(const TileCache& cache);

  /// Copies new tiles, and dresses again those in use that were dressed by other settings: some, or `all`. Returns
  /// whether any of those are left.
  bool update(TileCache& cache, const Selection& selection, const Recipe& recipe, bool all);
  gl::Program& bind(gl::Program& program) const;

  gl::Texture heights;

 private:
  struct Dressed {
    std::uint64_t rules = 0;
    std::uint64_t turn = 0;  // When, in calls of update().
  };
  void put_on(const Dress& dress, int slot);

  gl::Texture shapes_, currents_, grounds_, stones_, canopies_, shares_, marks_;
  std::vector<Dressed> dressed_;
  std::uint64_t turn_ = 0;
};

}  // namespace upland
