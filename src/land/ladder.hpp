#pragma once

#include "core/lru_cache.hpp"
#include "land/constraints.hpp"
#include "land/quilt.hpp"
#include "land/surface.hpp"
#include "land/whole_rung.hpp"

/// The ladder (after Schott and others, "Terrain Amplification using Multi-scale Erosion"). Rung r has 2^r
/// cells to the model's extent, on a lattice through the model's centre. Each is a quilt of blocks, and each block is
/// made from the rung below, so any part of any rung can be made alone, and is the same whenever it is.
namespace upland {

struct LadderPlan {
  int first_rung = 5;
  int last_guided_rung = 8;  // Up to this one, the guide has more to add.
  int block_cells = 256;
  std::size_t blocks_kept = 64;  // Of the coarse rungs, and again of the fine.
  bool shapes_coast = true;
  std::optional<Window> outline;  // If there is one, blocks end a little outside it.
  // With an outline, these are done to the last guided rung. Wrapping is done to the coarser ones too.
  std::optional<Fit> fit;
  bool levels_ground = false;
  bool wraps = false;
};

class Ladder {
 public:
  /// `constraints` must outlast the ladder.
  Ladder(const Country& country, Constraints& constraints, const LadderPlan& plan)
      : country_(country),
        surface_(country),
        constraints_(constraints),
        plan_(plan),
        coarse_blocks_(plan.blocks_kept),
        fine_blocks_(plan.blocks_kept) {}

  [[nodiscard]] double spacing(int rung) const { return std::ldexp(country_.extent, -rung); }
  /// The coarsest rung that is nearly as fine as `spacing`, or finer.
  [[nodiscard]] int rung_for(double spacing) const;
  /// A window of that rung's lattice. With an outline, it may reach a dozen samples outside it.
  Rung land(int rung, const Window& window);

  /// The finished ground on any window, from one rung: its `heights`, `flow` and `sediment`.
  Patch sample(int rung, const Window& window) {
    return surface_.sample(land(rung, surface_.land_under(window, spacing(rung))), window);
  }

  /// The part of the rung below that a block on `window` is made from.
  static Window window_below(const Window& window) { return window.covering(2.0 * window.spacing, 2); }
  /// A block of a rung past the first, from the land on window_below(). `had_shore` learns whether exposure() counted.
  Rung climb(int rung, const Window& window, const Rung& below, bool* had_shore = nullptr);
  /// How open to the waves the coast around a window is, on a coarse lattice.
  std::pair<Heightfield, Window> exposure(const Window& window);

 private:
  Rung make_block(int rung, const Window& window);
  Rung constrained(int rung, Rung block, bool* had_shore);
  void erode(int rung, Rung& block, Ground& ground, const WaterSet& waters, const RiverValleys& valleys,
             bool* had_shore);
  /// Weathers `part` of `before` as `country`, and blends that into `block` by `shares`.
  void weather_part(Rung& block, const Rung& before, const Window& part, const Heightfield& shares,
                    const Ground& ground, const WaterSet& waters, const Country& country) const;
  /// Weathers the parts of `block` that are another country, from the land as it was `before` its own weathering.
  void weather_regions(Rung& block, const Rung& before, const Ground& ground, const WaterSet& waters) const;

  Country country_;
  Surface surface_;
  Constraints& constraints_;
  LadderPlan plan_;
  // Apart, or the many fine blocks that a flight uses once would push out the coarse ones that it comes back to.
  LruCache<BlockKey, Rung> coarse_blocks_, fine_blocks_;
  Heightfield outline_exposure_;
};

}  // namespace upland
