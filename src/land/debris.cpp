#include "land/processes.hpp"

#include "kernels/stencil.hpp"

namespace upland {
namespace {

constexpr float kRepose = 0.65F;
/// The least slope that sheds scree.
constexpr float kCliff = 0.72F;

float resting_slope(float area) { return kRepose / std::sqrt(std::sqrt(1.0F + area / 2500.0F)); }

/// The lowest ground some six samples from a node.
float lowest_around(const Heightfield& heights, const Node& node) {
  float lowest = INFINITY;
  for (const auto [x, y] : {std::array{6, 0}, {4, 4}, {0, 6}, {-4, 4}}) {
    for (const int side : {-1, 1})
      lowest = std::min(lowest, heights.clamped(round_to_int(node.x) + side * x, round_to_int(node.y) + side * y));
  }
  return lowest;
}

}  // namespace

UPLAND_HOT_LOOP void spread_fans(Rung& rung, const std::vector<Node>& channels, const Country& country) {
  constexpr float kReach = 11.0F;
  constexpr float kFinestFullCell = 5.0F;
  constexpr float kLargestShoreCell = 100.0F;
  const float cell = rung.cell();
  const float amount = country.style.scree * std::min(cell / kFinestFullCell, 1.0F);
  if (amount < 0.05F) return;
  const Heightfield heights = rung.heights();
  std::vector<float> loads(channels.size());    // In samples of steep channel.
  std::vector<int> stems(channels.size(), -1);  // The most laden node that leads to each.
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    if (node.area > 1500.0F * cell * cell) continue;
    const Node& below = channels[channels[channels[node.next].next].next];
    const float rest = resting_slope(node.area) * cell;
    const float fall =
        (heights[node.sample] - heights[below.sample]) / std::max(length(below.x - node.x, below.y - node.y), 1.0F);
    if (fall > 0.5F * rest) {
      const bool is_cutting = fall > rest && rung.rock[node.sample] > rung.fill[node.sample];
      loads[node.next] += is_cutting ? loads[i] + 1.0F : 0.7F * loads[i];
      if (int& stem = stems[node.next]; stem < 0 || loads[i] > loads[stem]) stem = static_cast<int>(i);
    } else if (loads[i] > 11.0F) {
      // The cone starts as far up the gully as its load can fill.
      const float radius = std::min(3.0F * amount * std::sqrt(loads[i] - 11.0F), 0.65F * kReach);
      // From a hanging valley it would bury all that lies below, and on a coarse rung it would close a bay.
      const float lowest = lowest_around(heights, node);
      if (lowest < country.sea_level && (country.has_given_coast || cell > kLargestShoreCell)) continue;
      const float top = std::min(heights[node.sample] + rest * radius, lowest + rest * (6.0F + 0.5F * radius));
      int head = static_cast<int>(i);
      for (int step = 0; step < 4 && stems[head] >= 0 && heights[channels[head].sample] < top; ++step)
        head = stems[head];
      const float apex = std::min(heights[channels[head].sample] + 0.5F * rest, top);
      paint_reach(rung.fill, channels[head], channels[head], kReach, [&](F4 old, F4 distance, F4) {
        return max(old, apex - rest * distance * (1.0F - 0.02F * distance) -
                            cell * square(square(square(distance * (1.05F / kReach)))));
      });
    }
  }
}

void drape_scree(Rung& rung, const Heightfield& slope, const Country& country) {
  const float cell = rung.cell();
  const float amount = country.style.scree * (octave_share(cell, 24.0F) + octave_share(cell, 6.0F));
  if (amount < 0.05F || min_max(slope).high < kCliff) return;
  const Heightfield supply =
      rung.smoothed(map_lanes([](F4 steepness) { return smoothstep(kCliff, 1.1F, steepness); }, slope), 4.0F);
  const Heightfield east = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_east(); }, supply);
  const Heightfield south = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_south(); }, supply);
  rung.fill = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 fill, F4 more_east, F4 more_south) {
        const F4 rise = n.rise();
        // Debris lies below its cliff, where the supply grows uphill.
        const F4 fed = (n.rise_east() * more_east + n.rise_south() * more_south) / (rise + 0.3F * cell);
        const F4 lies =
            saturate(62.0F * amount * fed) * smoothstep(1.6F * kRepose * cell, 1.15F * kRepose * cell, rise);
        return max(fill,
                   n.centre + cell * (0.2F - 1.5F * square(1.0F - lies) - kHiddenFill * smoothstep(0.2F, 0.0F, lies)));
      },
      rung.smoothed(rung.heights(), 2.2F), rung.fill, east, south);
}

}  // namespace upland
