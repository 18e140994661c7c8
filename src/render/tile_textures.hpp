#pragma once

#include "gpu/gl.hpp"
#include "scene/selection.hpp"

namespace upland {

/// The cache's slots on the GPU, allocated once.
class TileTextures {
 public:
  explicit TileTextures(const TileCache& cache);

  /// Copies new tiles, and makes again the cover of those in use that had other settings: some, or `all`. Returns
  /// whether any of those are left.
  bool update(TileCache& cache, const Selection& selection, const Recipe& recipe, bool all);
  gl::Program& bind(gl::Program& program) const;

  gl::Texture heights;

 private:
  struct Written {
    std::uint64_t rules = 0;
    std::uint64_t turn = 0;  // When, in calls of update().
  };
  void write_cover(const CoverMaps& cover_maps, int slot);

  gl::Texture shapes_, currents_, grounds_, stones_, canopies_, softs_, hards_, marks_;
  std::vector<Written> written_;
  std::uint64_t turn_ = 0;
};

}  // namespace upland
