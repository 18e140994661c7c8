#pragma once

#include <utility>

#include "core/lru_cache.hpp"
#include "kernels/noise.hpp"

/// Ways to make independent square tiles meet (Hoekveen, "Infinite 3D Worlds").
namespace upland {

enum class Join { kFeather, kBlend, kGaussianRbf, kMultiquadricRbf, kNone };

struct JoinOptions {
  std::uint32_t seed = 0;
  Subdivision method = Subdivision::kMidpoint;
  Join join = Join::kFeather;
  double tile_size = 4096.0;  // Tile 0,0 is centred on the origin.
  float smoothness = 1.0F;
  bool keeps_detail = true;  // Adds back what blending, or an RBF's few samples, smooth away.
};

class JoinedTiles {
 public:
  static constexpr int kCells = 128;  // Along a tile, at the finest.

  explicit JoinedTiles(const JoinOptions& options) : options_(options) {}

  /// The surface, from about -1 to 1. Far from the viewer a lattice may have as few as two cells to a tile; the
  /// spacing of `lattice` must be the tile size over a power of two.
  Heightfield surface(const Window& lattice);

 private:
  [[nodiscard]] Heightfield tile(std::int64_t x, std::int64_t y, const Window& lattice) const;
  [[nodiscard]] Heightfield side_by_side(const Window& lattice) const;
  /// The RBF through the samples of the 3×3 tiles around a tile. It never depends on where the viewer is.
  Heightfield rbf_patch(std::int64_t x, std::int64_t y, const Window& lattice);

  JoinOptions options_;
  LruCache<std::pair<std::int64_t, std::int64_t>, Heightfield> patches_{1200};
};

}  // namespace upland
