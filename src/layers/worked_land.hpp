#pragma once

#include "core/lru_cache.hpp"
#include "land/patch.hpp"
#include "works/ponds.hpp"
#include "works/sculpting.hpp"

namespace upland {

/// Land with its works built and its sculpting done. Both lie on top, so changing them keeps what is computed below.
class WorkedLand final : public Landscape {
 public:
  /// Gives the works when a place near one is asked for, or null if there are none.
  using WorksProvider = std::function<std::shared_ptr<const Works>(const Bounds&)>;

  WorkedLand(std::shared_ptr<Landscape> under, const Recipe& recipe, WorksProvider works,
             const Strokes& sculpting = {});

  Patch sample(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;
  std::shared_ptr<const Works> works(const Bounds& bounds) override { return works_(bounds); }
  Heightfield relief(const Window& window, bool of_model) override { return under_->relief(window, of_model); }
  Heightfield wear(const Window& window) override { return under_->wear(window); }
  Sculpted sculpted_at(glm::dvec2 at, double spacing) override { return ponds_.at(at, spacing); }
  [[nodiscard]] std::optional<Bounds> outline() const override { return under_->outline(); }

  /// Water answers only the first `settled` strokes, so that one that is still being made is quick to show.
  void set_sculpting(const Strokes& strokes, std::size_t settled = SIZE_MAX);
  /// Whether anything within `bounds` may differ from the land under it.
  bool changes(const Bounds& bounds);
  /// The heights that the model's samples so far would have had, but for its limits.
  [[nodiscard]] Range wanted() const { return wanted_; }

 private:
  Patch built(Patch patch);
  /// Without the ponds that sculpting has made.
  WaterSet built_waters(const Bounds& bounds, double spacing);

  std::shared_ptr<Landscape> under_;
  Recipe recipe_;
  WorksProvider works_;
  Bounds outline_;
  double extent_;
  float sea_level_;
  Range limits_, wanted_ = {INFINITY, -INFINITY};
  Sculpting sculpting_;
  Ponds ponds_;
  /// Each region's waters without those that the works replace, and the region itself, so that its address stays its
  /// own.
  LruCache<std::pair<const Waters*, std::uint64_t>, std::array<std::shared_ptr<const Waters>, 2>> left_{24};
};

}  // namespace upland
