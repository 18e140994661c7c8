#pragma once

#include "base/base.hpp"
#include "core/lru_cache.hpp"
#include "core/progress.hpp"
#include "kernels/backend.hpp"

namespace upland {

class NaturalLand;

/// Turns a project into terrain, short of the works that are built on it. It keeps each stage's last result, so a
/// change reruns only what follows it.
class Pipeline {
 public:
  explicit Pipeline(Backend& backend = cpu_backend()) : backend_(backend) {}

  /// The finished model at `size`, which need not be the recipe's.
  Terrain run(const Project& project, Size size, const Progress& progress = {});

  /// The land at kCoarseSide samples, as tall as it is at any size, and with no channels.
  Heightfield coarse_heights(const Project& project);
  /// The enlarged base in metres, before any detail.
  Heightfield base_heights(const Project& project, Size size);
  /// What detail adds to the base, in metres.
  Heightfield detail_heights(const Project& project, Size size);
  /// From 0 to 1, or empty.
  Heightfield protection(const Project& project) { return marks(project)->protection; }
  Picture normals(const Project& project, const Terrain& terrain);

  /// How many stages have been computed rather than found in the cache.
  [[nodiscard]] int stages_run() const { return stages_run_; }

 private:
  std::shared_ptr<const Base> prepared(const Project& project);
  Raster blended(const Project& project, Size size);
  std::shared_ptr<const Heightfield> guide(const Project& project);
  std::shared_ptr<const Marks> marks(const Project& project);
  NaturalLand& natural(const Project& project);
  /// How the land would be fitted to its bounds if it had no edits.
  Stretch natural_fit(const Project& project, Size size);
  Terrain carved(const Project& project, Size size, const Progress& progress);
  Terrain eroded(const Project& project, Size size, const Progress& progress);
  /// Makes the edits on heights that are not eroded.
  Raster reshaped(const Project& project, Raster plain, bool has_detail, Range& wanted);
  float strength_for(const Project& project);
  /// The heights before they are fitted to the bounds. The rest goes into `terrain`.
  Raster unfitted(const Project& project, Size size, Terrain& terrain, const Progress& progress);

  Backend& backend_;
  int stages_run_ = 0;
  LruCache<std::uint64_t, Base> bases_{1};
  LruCache<std::uint64_t, Raster> blends_{1};
  LruCache<std::uint64_t, Heightfield> guides_{1};
  LruCache<std::uint64_t, Terrain> erosions_{1};
  LruCache<std::uint64_t, Marks> marks_{2};
  LruCache<std::uint64_t, Range> extremes_{8};
  LruCache<std::uint64_t, Heightfield> coarse_{1};
  std::pair<std::uint64_t, Heightfield> last_carved_;  // Its land_digest(), and its coarse heights before their fit.
  std::shared_ptr<NaturalLand> natural_;
  std::uint64_t natural_key_ = 0;
};

}  // namespace upland
