#pragma once

#include "base/base.hpp"
#include "core/chore.hpp"
#include "core/lru_cache.hpp"
#include "core/progress.hpp"
#include "kernels/backend.hpp"

namespace upland {

class Carver;
class Carving;
class NaturalLand;
struct CarvedBefore;

/// What a pipeline's results are for.
enum class Need {
  kMany,     // It keeps what makes the next run quick.
  kOne,      // It keeps nothing large.
  kHeights,  // Nor does generator 2 make masks that no layer needs.
};

/// Whether the land is the ladder's alone, with no pass over the whole map that needs copies of it.
bool is_carved_in_place(const Project& project);

/// Whether a pipeline keeps this land's blocks, so that an edit costs only those that it changes.
bool keeps_blocks(const Recipe& recipe);

/// Turns a project into terrain, short of the works that are built on it. It keeps each stage's last result, so a
/// change reruns only what follows it.
class Pipeline {
 public:
  explicit Pipeline(Backend& backend = cpu_backend(), Need need = Need::kMany) : backend_(backend), need_(need) {}

  /// The finished model at `size`, which need not be the recipe's.
  Terrain run(const Project& project, Size size, const Progress& progress = {});
  /// The next part of that run that other threads can share, or null. A caller that cannot wait for them steps through
  /// these first; any other leaves it to run().
  Chore* pending(const Project& project, Size size);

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
  /// The same for the blocks of generator 2's fine rungs.
  [[nodiscard]] int blocks_made() const { return blocks_made_; }

 private:
  std::shared_ptr<const Base> prepared(const Project& project);
  Raster blended(const Project& project, Size size);
  std::shared_ptr<const Heightfield> guide(const Project& project);
  std::shared_ptr<const Marks> marks(const Project& project);
  std::shared_ptr<NaturalLand> natural(const Project& project);
  std::unique_ptr<Carver> make_carver(const Project& project);
  static Hand hire_carver(ArchiveReader& brief);
  /// The one in hand, if it is for this; or else a new one.
  std::shared_ptr<Carving> carving_for(const Project& project, Size size);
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
  Need need_;
  int stages_run_ = 0, blocks_made_ = 0;
  LruCache<std::uint64_t, Base> bases_{1};
  LruCache<std::uint64_t, Raster> blends_{1};
  LruCache<std::uint64_t, Heightfield> guides_{1};
  LruCache<std::uint64_t, Terrain> erosions_{1};
  LruCache<std::uint64_t, Marks> marks_{2};
  LruCache<std::uint64_t, Range> extremes_{8};
  LruCache<std::uint64_t, Heightfield> coarse_{1};
  std::pair<std::uint64_t, Heightfield> last_carved_;  // Its land_digest(), and its coarse heights before their fit.
  std::shared_ptr<NaturalLand> natural_;
  std::shared_ptr<Carving> carving_;
  std::shared_ptr<CarvedBefore> before_;
  std::uint64_t natural_key_ = 0, carving_key_ = 0, before_key_ = 0;
};

}  // namespace upland
