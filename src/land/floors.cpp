#include "land/processes.hpp"

namespace upland {
namespace {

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
  const float cells_per_root = 0.025F * octave.floors / cell;
  const Heightfield heights = rung.heights();
  const std::vector<float> gradients = bed_gradients(channels, heights, cell);
  Heightfield weights(rung.window.size);
  Heightfield levels(rung.window.size);
  Heightfield depths(rung.window.size);
  const float datum = heights[heights.count() / 2];  // Keeps the weighted sums small.
  bool has_floors = false;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const int at = channels[i].sample;
    const float half_width = cells_per_root * std::sqrt(channels[i].area);
    if (half_width < 0.4F) continue;
    const float gentle = smoothstep(0.25F, 0.04F, gradients[i]) * smoothstep(0.4F, 1.2F, half_width);
    const float wall = cell * (slope[at] + 0.02F * country.small_relief);
    const float depth = std::min(0.8F * gentle * wall * std::min(half_width, 2.0F) * smoothstep(5.0F, 2.0F, half_width),
                                 0.5F * std::max(heights[at] - ground.water[at], 0.0F));
    // Where a reach is too steep or too small, its floor goes on under the rock, and so ends in a point.
    const float level = heights[at] + 0.35F * depth - (1.0F - gentle) * 0.6F * wall;
    weights[at] = std::min(square(half_width), 9.0F);
    levels[at] = weights[at] * (level - datum);
    depths[at] = weights[at] * depth;
    has_floors = true;
  }
  if (!has_floors) return;
  const float sigma = 1.8F;
  weights = rung.blurred(weights, sigma);
  update_lanes(
      rung.rock, [](F4 rock, F4 depth, F4 weight) { return rock - (1.0F - 0.35F) * depth / (weight + 0.08F); },
      rung.blurred(depths, sigma), weights);
  update_lanes(
      rung.fill,
      [&](F4 fill, F4 level, F4 weight) {
        return max(fill, mix(fill, datum + level / max(weight, splat(1e-12F)), smoothstep(0.0F, 0.02F, weight)));
      },
      rung.blurred(levels, sigma), weights);
}

}  // namespace upland
