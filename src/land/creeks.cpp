#include "land/processes.hpp"

#include "kernels/stencil.hpp"

namespace upland {

UPLAND_HOT_LOOP void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Country& country) {
  const float cell = rung.cell();
  Heightfield cut(rung.window.size);
  // A large river is shallower for its width.
  const float deepest = country.small_relief * country.style.creeks * cell * std::min(std::sqrt(3.0F / cell), 1.0F);
  for (const Node& node : channels) {
    const float width = creek_width(node.area) / cell;
    if (width < 0.12F || width > 4.0F) continue;
    const float depth = deepest * (0.02F * smoothstep(0.12F, 0.3F, width) + 0.35F * smoothstep(0.5F, 1.4F, width)) *
                        smoothstep(4.0F, 2.0F, width);
    const float radius = 1.2F + 0.35F * width;
    paint_reach(cut, node, channels[node.next], radius, [&](F4 old, F4 distance, F4) {
      return min(old, -depth * smoothstep(radius, 0.2F * radius, distance));
    });
  }
  rung.raise(cut);
}

void steepen_banks(Rung& rung) {
  constexpr float kWidestBank = 8.0F;  // In metres.
  const float cell = rung.cell();
  if (cell >= kWidestBank) return;
  // Judged sample by sample, the bends would be those of the enlarging, which follow the grid.
  const Heightfield bends =
      soften(map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, rung.fill), 1.3F);
  rung.fill = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 bend, F4 rock) {
        const F4 rise = n.rise();
        const F4 push = -5.0F * bend * rise / (rise + abs(bend) * 8.0F + 1e-9F);
        const F4 open = saturate((n.centre - rock) / (3.0F * rise + 1e-9F));
        return n.centre +
               push * open * smoothstep(0.7F * cell, 0.4F * cell, rise) * smoothstep(0.03F * cell, 0.12F * cell, rise);
      },
      rung.fill, bends, rung.rock);
}

}  // namespace upland
