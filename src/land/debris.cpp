#include "land/debris.hpp"

#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

constexpr float kRepose = 0.65F;

float resting_slope(float area) { return kRepose / std::sqrt(std::sqrt(1.0F + area / K(farea, 4000))); }

}  // namespace

UPLAND_HOT_LOOP void spread_fans(Rung& rung, const std::vector<Node>& channels, const Country& country) {
  constexpr float kReach = 7.0F;
  const float cell = rung.cell();
  const float amount = country.style.scree * std::min(cell / (0.02F * country.style.hillside), 1.0F);
  if (amount < 0.05F) return;
  const Heightfield heights = rung.heights();
  std::vector<float> loads(channels.size());  // In samples of steep channel.
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    if (node.area > K(fanmax, 400) * cell * cell) continue;
    const Node& below = channels[channels[channels[node.next].next].next];
    const float rest = resting_slope(node.area) * cell;
    const float fall = (heights[node.sample] - heights[below.sample]) / std::max(length(below.x - node.x, below.y - node.y), 1.0F);
    if (fall > rest) {
      loads[node.next] += loads[i] + 1.0F;
    } else if (loads[i] > K(fanload, 8) && below.area < K(fanriver, 30) * node.area) {
      const float apex = heights[node.sample] + K(fan, 0.8) * amount * rest * std::min(std::sqrt(loads[i]), 4.0F);
      paint_reach(rung.fill, node, node, kReach, [&](F4 old, F4 distance, F4) {
        return max(old, apex - rest * sqrt(distance * distance + 0.5F) - cell * square(square(square(distance * (1.1F / kReach)))));
      });
    }
  }
}

void drape_scree(Rung& rung, const Heightfield& slope, const Country& country) {
  const float cell = rung.cell();
  const float amount = country.style.scree * (octave_share(cell, K(scell, 24)) + octave_share(cell, K(scell2, 6)));
  if (amount < 0.05F) return;
  const Heightfield supply = blur(map_lanes([](F4 steepness) { return smoothstep(K(sc0, 0.75), K(sc1, 1.15), steepness); }, slope), 4.0F);
  const Heightfield east = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_east(); }, supply);
  const Heightfield south = map_neighbourhoods([](const Neighbourhood& n) { return n.rise_south(); }, supply);
  rung.fill = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 fill, F4 more_east, F4 more_south) {
        const F4 rise = n.rise();
        // Debris lies below its cliff, where the supply grows uphill.
        const F4 fed = (n.rise_east() * more_east + n.rise_south() * more_south) / (rise + 0.3F * cell);
        const F4 lies = saturate(K(sfed, 60) * amount * fed) * smoothstep(1.6F * kRepose * cell, 1.15F * kRepose * cell, rise);
        return max(fill, n.centre + cell * (K(sup, 0.2) - K(sdown, 1.5) * square(1.0F - lies) - kHiddenFill * smoothstep(0.2F, 0.0F, lies)));
      },
      blur(rung.heights(), K(ssm, 2.2)), rung.fill, east, south);
}

}  // namespace upland
