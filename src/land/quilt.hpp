#pragma once

#include <optional>

#include "land/rung.hpp"

namespace upland {

/// A block of one rung.
struct BlockKey {
  int rung = 0;
  std::int64_t x = 0, y = 0;

  bool operator<(const BlockKey& other) const { return std::tie(rung, y, x) < std::tie(other.rung, other.y, other.x); }
};

/// How one rung is cut into blocks, and how those fade into each other.
class Quilt {
 public:
  /// Neighbouring blocks fade into each other over this many cells to either side of their border.
  static constexpr int kFade = 4;
  /// The cells outside a block's border that it is made with.
  static constexpr int kMargin = 12;

  /// With an `outline`, the blocks end a little outside it.
  Quilt(int rung, double extent, int block_cells, const std::optional<Window>& outline);

  /// Those that have a share of the window, in the order in which they are to be added.
  [[nodiscard]] std::vector<BlockKey> blocks_on(const Window& window) const;
  [[nodiscard]] Window window_of(BlockKey key) const;
  /// Adds a block's share to `sum`, which starts as zeros. A field that `sum` lacks is left out.
  void add(Rung& sum, BlockKey key, const Rung& block) const;

 private:
  /// Along one axis.
  struct Cuts {
    std::int64_t origin = 0, cells = 1;
    std::int64_t first = INT64_MIN / 4, last = INT64_MAX / 4;  // The outermost blocks.
    std::int64_t finish = 0;                                   // Where the last one ends.

    [[nodiscard]] std::int64_t block_at(std::int64_t index) const;
    [[nodiscard]] std::int64_t start(std::int64_t block) const { return origin + block * cells; }
    [[nodiscard]] std::int64_t end(std::int64_t block) const { return block == last ? finish : start(block + 1); }
    /// The block's share of each of `count` samples from `from` on.
    [[nodiscard]] std::vector<float> shares(std::int64_t block, std::int64_t from, int count) const;
  };

  int rung_;
  double spacing_;
  Cuts across_, down_;
};

}  // namespace upland
