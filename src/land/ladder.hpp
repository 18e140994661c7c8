#pragma once

#include "core/lru_cache.hpp"
#include "land/quilt.hpp"
#include "land/tableland.hpp"
#include "water/course.hpp"

/// The ladder (after Schott and others, "Terrain Amplification using Multi-scale Erosion"). Rung r has 2^r
/// cells to the model's extent, on a lattice through the model's centre. Each is a quilt of blocks, and each block is
/// made from the rung below, so any part of any rung can be made alone, and is the same whenever it is.
namespace upland {

/// What a ladder is to make land of. The model has one, and the world another.
class Guide {
 public:
  Guide() = default;
  Guide(const Guide&) = delete;
  Guide& operator=(const Guide&) = delete;
  virtual ~Guide() = default;

  /// The heights that are asked for, with nothing finer than the window holds.
  virtual Heightfield heights(const Window& window) = 0;
  /// The heights that headlands and bays are judged by.
  virtual Heightfield coast(const Window& window) { return heights(window); }
  virtual Ground ground(const Window& window) = 0;
  /// The rivers and lakes that a block on the window must obey. They may be found from coarser rungs.
  virtual WaterSet waters(const Window& window) = 0;
  /// Whether settle() replaces all of the window's heights, so that they need no weathering.
  virtual bool dictates(const Window& window) = 0;
  /// On a rung past the last guided one, what the guide has that the rung `below` was too coarse for. It may be empty.
  virtual Heightfield finer_forms(const Window&, const Window& /*below*/) { return {}; }
  /// The last word on a block, after its weathering.
  virtual void settle(Rung& block, const Ground& ground) = 0;
};

struct LadderPlan {
  int first_rung = 5;
  int last_guided_rung = 8;  // Up to this one, the guide has more to add.
  int block_cells = 256;
  int fine_block_cells = 0;      // If it is given, for the rungs past the guided ones, with an outline.
  std::size_t blocks_kept = 64;  // Of the coarse rungs, and again of the fine.
  bool shapes_coast = true;
  std::optional<Window> outline;  // If there is one, blocks end a little outside it.
};

class Ladder {
 public:
  /// `guide` must outlast the ladder.
  Ladder(const Country& country, Guide& guide, const LadderPlan& plan)
      : country_(country),
        tableland_(country),
        guide_(guide),
        plan_(plan),
        coarse_blocks_(plan.blocks_kept),
        fine_blocks_(plan.blocks_kept) {}

  [[nodiscard]] double spacing(int rung) const { return std::ldexp(country_.extent, -rung); }
  /// The coarsest rung that is nearly as fine as `spacing`, or finer.
  [[nodiscard]] int rung_for(double spacing) const;
  /// A window of that rung's lattice. With an outline, it may reach a dozen samples outside it.
  Rung land(int rung, const Window& window);

  /// The part of the rung below that a block on `window` is made from.
  static Window window_below(const Window& window) { return window.covering(2.0 * window.spacing, 2); }
  /// A block of a rung past the first, from the land on window_below(). `had_shore` learns whether exposure() counted.
  Rung climb(int rung, const Window& window, const Rung& below, bool* had_shore = nullptr);
  /// How open to the waves the coast around a window is, on a coarse lattice.
  std::pair<Heightfield, Window> exposure(const Window& window);

 private:
  Rung make_block(int rung, const Window& window);
  Rung weathered(int rung, Rung block, const WaterSet& waters, bool* had_shore);
  /// Weathers `part` of `before` as `country`, and blends that into `block` by `shares`.
  void weather_part(Rung& block, const Rung& before, const Window& part, const Heightfield& shares,
                    const Ground& ground, const WaterSet& waters, const Country& country) const;
  /// Weathers the parts of `block` that are another country, from the land as it was `before` its own weathering.
  void weather_regions(Rung& block, const Rung& before, const Ground& ground, const WaterSet& waters) const;

  Country country_;
  Tableland tableland_;
  Guide& guide_;
  LadderPlan plan_;
  // Apart, or the many fine blocks that a flight uses once would push out the coarse ones that it comes back to.
  LruCache<BlockKey, Rung> coarse_blocks_, fine_blocks_;
  Heightfield outline_exposure_;
};

}  // namespace upland
