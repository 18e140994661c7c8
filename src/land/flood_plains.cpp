#include "kernels/filters.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// The samples that must drain to a stream for it to have a flood plain.
constexpr float kHeadSamples = 1200.0F;
/// Half the width of the widest plain, in cells.
constexpr float kWidest = 12.0F;

/// How large a river is, from 0 at its head towards 1.
float maturity(const Node& node, float cell) {
  return 1.0F - std::sqrt(std::min(kHeadSamples * cell * cell / node.area, 1.0F));
}

/// The height of the plain at each node: `riser` under the floor, never rising downstream, and not under the sea.
std::vector<float> plain_levels(const std::vector<Node>& channels, const Heightfield& heights, float cell, float riser,
                                float sea_level) {
  std::vector<float> levels(channels.size(), INFINITY);
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    const float floor = heights[node.sample];
    levels[i] =
        std::max(std::min(levels[i], floor - riser * maturity(node, cell)), std::min(floor, sea_level + 0.1F * riser));
    levels[node.next] = std::min(levels[node.next], levels[i] - 0.002F * cell);
  }
  return levels;
}

/// How far the streams that have no plain have sunk their shallow dales, which make a wide floor roll.
Heightfield dale_depths(const Heightfield& area, const Heightfield& heights, float cell, const Country& country) {
  const Heightfield streams =
      map_lanes([cell](F4 own) { return saturate(0.2F * log2(own / (20.0F * cell * cell))); }, area);
  const float deepest = std::min(cell, 60.0F) * smoothstep(0.1F, 0.6F, country.level_ground);
  return map_lanes(
      [&](F4 narrow, F4 wide, F4 height) {
        return min(deepest * (0.5F * narrow + 2.5F * wide), 0.3F * max(height - country.sea_level, F4{}));
      },
      blur(streams, 1.4F), blur(streams, 3.5F), heights);
}

/// Moves each river's area from side to side over `open` ground, where the next rung will cut its bed.
void wind_rivers(Rung& rung, const Heightfield& area, const Heightfield& open, const Country& country) {
  const Heightfield east = rung_noise(country, rung.window, Use::kSeeds, 11.0);
  const Heightfield south = rung_noise(country, rung.window, Use::kCrags, 11.0);
  const auto [width, height] = area.size();
  rung.area = Heightfield(area.size());
  for (int i = 0; i < area.count(); ++i) {
    const float reach = 4.0F * open[i];
    float& moved = rung.area(std::clamp(i % width + round_to_int(reach * east[i]), 0, width - 1),
                             std::clamp(i / width + round_to_int(reach * south[i]), 0, height - 1));
    moved = std::max(moved, area[i]);
  }
}

}  // namespace

void sink_flood_plains(Rung& rung, const Ground& ground, const Country& country) {
  const Window& window = rung.window;
  const float cell = rung.cell();
  const Heightfield heights = rung.heights();
  Heightfield ditched = map_lanes([cell](F4 height, F4 noise) { return height + 0.2F * cell * noise; }, heights,
                                  rung_noise(country, window, Use::kOutcrops, 14.0, 2));
  mark_courses(ditched, rung);
  const Streams streams =
      find_streams(ditched, Heightfield(window.size), ground.water, window, rung_seed(country, window, Use::kFlow));
  std::vector<Node> channels = trace_channels(streams, streams.area, kHeadSamples * cell * cell);
  const float riser = std::min(0.3F * cell, 4.0F);
  const std::vector<float> levels = plain_levels(channels, heights, cell, riser, country.sea_level);

  // A plain swells and narrows, and lies now to one side of its river and now to the other.
  const Heightfield swells = rung_noise(country, window, Use::kPatches, 26.0, 2);
  const Heightfield east = rung_noise(country, window, Use::kBendEast, 30.0);
  const Heightfield south = rung_noise(country, window, Use::kBendSouth, 30.0);
  const auto half_width = [&](const Node& node) {
    return 1.0F + kWidest * square(maturity(node, cell)) * (0.75F + 0.5F * swells[node.sample]);
  };
  for (Node& node : channels) {
    node.x += 0.6F * half_width(node) * east[node.sample];
    node.y += 0.6F * half_width(node) * south[node.sample];
  }
  Heightfield plain = heights;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    paint_reach(plain, node, channels[node.next], half_width(node) + 4.0F,
                [&, edge = half_width(node)](F4 old, F4 distance, F4) {
                  return min(old, levels[i] + cell * (0.012F * distance + 0.35F * max(distance - edge, F4{})));
                });
  }
  const Heightfield open =
      map_lanes([](F4 slope) { return smoothstep(0.25F, 0.1F, slope); }, blur(slopes(heights, cell), 1.5F));
  rung.raise(blur(map_lanes([&](F4 now, F4 then, F4 share) { return max(now - then, splat(-3.0F * riser)) * share; },
                            plain, heights, open),
                  0.7F));
  rung.raise(map_lanes([](F4 depth, F4 share) { return -depth * share; },
                       dale_depths(streams.area, heights, cell, country), blur(open, 3.0F)));
  wind_rivers(rung, streams.area, blur(open * open, 2.0F), country);
}

}  // namespace upland
