#pragma once

#include <tuple>

#include "core/lru_cache.hpp"
#include "legacy/continents.hpp"
#include "legacy/erosion.hpp"

namespace upland::legacy {

/// The erosion ladder without edges. Each rung is a quilt of overlapping regions, and each region is refined from the
/// quilt of the rung below. Neighbours start from the same ground and make the same choices, so they nearly agree
/// where they overlap, and whatever a cross-fade blurs the next rung carves again.
class ErodedLand {
 public:
  ErodedLand(const Recipe& recipe, Continents& continents, LazyModel& model)
      : recipe_(recipe), continents_(continents), model_(model) {}

  /// The rung that suits `window`, on a window of its own lattice that covers it.
  Land covering(const Window& window);

  /// The spacing of the finest rung.
  static double finest_spacing(const Recipe& recipe) { return recipe.extent() / 1024.0; }

 private:
  [[nodiscard]] double spacing(int rung) const;
  Land quilt(int rung, const Window& window);
  /// The rung below, on `window`.
  Land uncarved(int rung, const Window& window);

  Land make_region(int rung, const Window& window);

  const Recipe& recipe_;
  Continents& continents_;
  LazyModel& model_;
  LruCache<std::tuple<int, std::int64_t, std::int64_t>, Land> regions_{144};
};

}  // namespace upland::legacy
