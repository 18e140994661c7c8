#pragma once

#include "base/base.hpp"
#include "core/lru_cache.hpp"
#include "core/progress.hpp"
#include "kernels/backend.hpp"

namespace upland {

/// Turns a project into terrain. It keeps each stage's last result, so a change reruns only what follows it.
class Pipeline {
 public:
  explicit Pipeline(Backend& backend = cpu_backend()) : backend_(backend) {}

  /// The finished model at `size`, which need not be the recipe's.
  Terrain run(const Project& project, Size size, const Progress& progress = {});

  /// The enlarged base in metres, before any detail.
  Heightfield base_heights(const Project& project, Size size);
  /// What detail adds to the base, in metres.
  Heightfield detail_heights(const Project& project, Size size);
  /// From 0 to 1, or empty.
  Heightfield protection(const Project& project) { return prepared(project)->protection; }
  Picture normals(const Project& project, const Terrain& terrain);

  /// How many stages have been computed rather than found in the cache.
  [[nodiscard]] int stages_run() const { return stages_run_; }

 private:
  std::shared_ptr<const Base> prepared(const Project& project);
  Raster blended(const Project& project, Size size);
  std::shared_ptr<const Heightfield> guide(const Project& project);
  Terrain eroded(const Project& project, Size size, const Progress& progress);

  Backend& backend_;
  int stages_run_ = 0;
  LruCache<std::uint64_t, Base> bases_{1};
  LruCache<std::uint64_t, Raster> blends_{1};
  LruCache<std::uint64_t, Heightfield> guides_{1};
  LruCache<std::uint64_t, Terrain> erosions_{1};
};

}  // namespace upland
