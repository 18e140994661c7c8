#include "water/watershed.hpp"

namespace upland {

Watershed::Watershed(Heightfield heights)
    : next(heights.count(), -1),
      heights_(std::move(heights)),
      floors_(heights_.size(), -INFINITY),
      state_(heights_.size(), kOpen),
      is_fixed_(heights_.size()) {}

void Watershed::find(int sample, int to, float floor, bool is_fixed) {
  next[sample] = to;
  floors_[sample] = floor;
  state_[sample] = kFound;
  is_fixed_[sample] = is_fixed ? 1 : 0;
  if (is_fixed) order.push_back(sample);
  std::uint32_t bits = 0;
  std::memcpy(&bits, &heights_[sample], sizeof bits);
  const std::uint32_t rank = (bits >> 31) != 0 ? ~bits : bits | 0x80000000U;
  queue_.push_back(std::uint64_t{rank} << 32 | static_cast<std::uint32_t>(sample));
  std::push_heap(queue_.begin(), queue_.end(), std::greater<>());
}

void Watershed::add_outlet(int sample, float floor) { find(sample, sample, floor, true); }

void Watershed::add_link(int sample, int to) { find(sample, to, floors_[to], true); }

UPLAND_HOT_LOOP void Watershed::spread() {
  const Size size = heights_.size();
  while (!queue_.empty()) {
    std::pop_heap(queue_.begin(), queue_.end(), std::greater<>());
    const auto at = static_cast<int>(queue_.back() & 0xFFFFFFFFU);
    queue_.pop_back();
    const int y = at / size.width;
    const int x = at - y * size.width;
    const float floor = floors_[at];
    float steepest = is_fixed_[at] != 0 ? INFINITY : 0.0F;
    for (int row = std::max(y - 1, 0); row <= std::min(y + 1, size.height - 1); ++row) {
      for (int column = std::max(x - 1, 0); column <= std::min(x + 1, size.width - 1); ++column) {
        const int beside = row * size.width + column;
        if (row != y && column != x && is_barred(y * size.width + column, row * size.width + x)) continue;
        if (state_[beside] == kOpen && heights_[beside] >= floor) find(beside, at, floor, false);
        if (state_[beside] != kSettled || floors_[beside] != floor) continue;
        // The lowest neighbour found this sample, but that favours the diagonals.
        const float slope = (heights_[at] - heights_[beside]) * (row == y || column == x ? 1.0F : 0.707F);
        if (slope <= steepest) continue;
        steepest = slope;
        next[at] = beside;
      }
    }
    state_[at] = kSettled;
    if (is_fixed_[at] == 0) order.push_back(at);
  }
}

Heightfield spill_levels(Heightfield ground, const std::vector<int>& order, const std::vector<int>& next) {
  for (const int at : order) ground[at] = std::max(ground[at], ground[next[at]]);
  return ground;
}

std::vector<int> descent_ends(const Watershed& watershed, const Heightfield& heights) {
  const int width = heights.width();
  std::vector<int> ends(heights.count(), -1);
  std::vector<int> path;
  for (int start = 0; start < heights.count(); ++start) {
    int at = start;
    for (path.clear(); ends[at] < 0;) {
      path.push_back(at);
      int lowest = at;
      if (lies_within(heights.size(), at, 1) && watershed.is_open(at)) {
        for (const int step : {-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1}) {
          if (heights[at + step] < heights[lowest]) lowest = at + step;
        }
      }
      if (lowest == at) ends[at] = at;
      at = lowest;
    }
    for (const int passed : path) ends[passed] = ends[at];
  }
  return ends;
}

}  // namespace upland
