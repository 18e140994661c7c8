#include "land/creeks.hpp"

namespace upland {

UPLAND_HOT_LOOP void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Country& country) {
  const float cell = rung.cell();
  Heightfield cut(rung.window.size);
  for (const Node& node : channels) {
    const float width = creek_width(node.area) / cell;
    if (width < 0.12F || width > 4.0F) continue;
    // A large river is shallower for its width.
    const float depth = country.style.creeks * cell * std::min(std::pow(K(kbig, 3) / cell, 0.5F), 1.0F) *
                        (K(kgroove, 0.02) * smoothstep(0.12F, 0.3F, width) + K(kd, 0.35) * smoothstep(0.5F, 1.4F, width)) * smoothstep(4.0F, 2.0F, width);
    const float radius = 1.2F + 0.35F * width;
    paint_reach(cut, node, channels[node.next], radius, [&](F4 old, F4 distance, F4) {
      return min(old, -depth * smoothstep(radius, 0.2F * radius, distance));
    });
  }
  rung.raise(cut);
}

}  // namespace upland
