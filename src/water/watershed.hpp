#pragma once

#include <vector>

#include "core/grid.hpp"

namespace upland {

/// Which way each sample of a grid drains, found by flooding it from its outlets, lowest ground first (Metz and others,
/// "Efficient extraction of drainage networks from massive, radar-based elevation models with least cost path
/// search"). Water goes down into a hollow, and out over its lowest rim.
class Watershed {
 public:
  explicit Watershed(Heightfield heights);

  /// No water crosses the sample.
  void close(int sample) { state_[sample] = kClosed; }
  /// No ground lower than `floor` drains to it.
  void add_outlet(int sample, float floor = -INFINITY);
  /// Makes a sample drain to a neighbour that already has its way.
  void add_link(int sample, int to);
  /// Finds a way for every sample that can reach an outlet. More outlets may be added afterwards.
  void spread();

  /// Whether a sample is neither closed nor has its way.
  [[nodiscard]] bool is_open(int sample) const { return state_[sample] == kOpen; }

  std::vector<int> next;   // At an outlet, itself. -1 where there is no way.
  std::vector<int> order;  // The samples that have a way, each after its next.

 private:
  /// Whether water runs or stands between two samples that meet at a corner, so that no other may pass between them.
  [[nodiscard]] bool is_barred(int a, int b) const {
    return next[a] == b || next[b] == a || (next[a] == a && next[b] == b);
  }
  enum State : std::uint8_t { kOpen, kFound, kSettled, kClosed };
  void find(int sample, int to, float floor, bool is_fixed);

  Heightfield heights_, floors_;
  Grid<State> state_;
  ByteGrid is_fixed_;
  std::vector<std::uint64_t> queue_;  // A height's rank above a sample's index.
};

/// Whether a sample is at least `margin` samples from the grid's edge.
inline bool lies_within(Size size, int sample, int margin) {
  return Size{size.width - 2 * margin, size.height - 2 * margin}.contains(sample % size.width - margin,
                                                                          sample / size.width - margin);
}

/// The highest ground on each sample's way to its outlet. `order` has each sample after its `next`.
Heightfield spill_levels(Heightfield ground, const std::vector<int>& order, const std::vector<int>& next);

/// For each sample, where the steepest way down from it ends: in a pit, on the edge, or on a sample that is not open.
std::vector<int> descent_ends(const Watershed& watershed, const Heightfield& heights);

}  // namespace upland
