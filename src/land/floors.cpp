#include "land/processes.hpp"

namespace upland {
namespace {

/// A floor's half width in metres, for each unit of Octave::floors and of the square root of the area that it drains.
constexpr float kWidthPerRoot = 0.025F;
/// It halves this many times from the softest rock to the hardest.
constexpr float kPinching = 2.5F;
/// Between these half widths, in cells, a rung starts to lay floors.
constexpr Range kNarrowestFloors = {0.4F, 1.2F};
/// It sinks the rock under them less, as they pass from one of these half widths to the other.
constexpr Range kWidestFloors = {2.0F, 5.0F};
/// Between these gradients, a river turns from laying a floor to carrying its load away.
constexpr Range kCarryingGradients = {0.015F, 0.12F};
/// In rises of the valley's side over the half width: how far the fill stands above the old bed, and the rock sinks.
constexpr float kFilling = 0.42F;
constexpr float kSinking = 0.36F;
/// That rise counts as at most this share of the height over the water.
constexpr float kDeepestFloor = 0.625F;
/// Where a reach is too steep or too small, its floor goes on under the rock, and so ends in a point. It does so by
/// this many of the side's rises over a cell.
constexpr float kBurial = 0.6F;
/// Each reach's level spreads sideways by a blur this many cells wide.
constexpr float kSpread = 1.8F;

/// The mean fall of each node's bed over the next few samples downstream and, through its stem, upstream.
std::vector<float> bed_gradients(const std::vector<Node>& channels, const Heightfield& heights, float cell) {
  std::vector<float> gradients(channels.size());
  for (int i = static_cast<int>(channels.size()) - 1; i >= 0; --i) {
    const Node& node = channels[i];
    const Node& next = channels[node.next];
    const float own = (heights[node.sample] - heights[next.sample]) / (1.2F * cell);
    gradients[i] = node.next == i ? 0.0F : mix(gradients[node.next], own, next.area > 3.0F * node.area ? 0.7F : 0.25F);
  }
  return gradients;
}

}  // namespace

UPLAND_HOT_LOOP void lay_floors(Rung& rung, const std::vector<Node>& channels, const Heightfield& slope,
                                const Ground& ground, const Octave& octave, const Country& country) {
  const float cell = rung.cell();
  const float cells_per_root = kWidthPerRoot * octave.floors / cell;
  const Heightfield heights = rung.heights();
  const std::vector<float> gradients = bed_gradients(channels, heights, cell);
  Heightfield weights(rung.window.size);
  Heightfield levels(rung.window.size);
  Heightfield depths(rung.window.size);
  const float datum = heights[heights.count() / 2];  // Keeps the weighted sums small.
  bool has_floors = false;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const int at = channels[i].sample;
    const float half_width =
        cells_per_root * std::sqrt(channels[i].area) * std::exp2(kPinching * (0.5F - ground.hardness[at]));
    if (half_width < kNarrowestFloors.low) continue;
    const float gentle = smoothstep(kCarryingGradients.high, kCarryingGradients.low, gradients[i]) *
                         smoothstep(kNarrowestFloors.low, kNarrowestFloors.high, half_width);
    const float wall = cell * (slope[at] + 0.02F * country.small_relief);
    const float depth = std::min(gentle * wall * std::min(half_width, kWidestFloors.low) *
                                     smoothstep(kWidestFloors.high, kWidestFloors.low, half_width),
                                 kDeepestFloor * std::max(heights[at] - ground.water[at], 0.0F));
    const float level = heights[at] + kFilling * depth - (1.0F - gentle) * kBurial * wall;
    weights[at] = std::min(square(half_width), 9.0F);
    levels[at] = weights[at] * (level - datum);
    depths[at] = weights[at] * depth;
    has_floors = true;
  }
  if (!has_floors) return;
  weights = rung.blurred(weights, kSpread);
  update_lanes(
      rung.rock, [](F4 rock, F4 depth, F4 weight) { return rock - kSinking * depth / (weight + 0.08F); },
      rung.blurred(depths, kSpread), weights);
  update_lanes(
      rung.fill,
      [&](F4 fill, F4 level, F4 weight) {
        return max(fill, mix(fill, datum + level / max(weight, splat(1e-12F)), smoothstep(0.0F, 0.02F, weight)));
      },
      rung.blurred(levels, kSpread), weights);
}

}  // namespace upland
