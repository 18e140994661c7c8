#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// A stream that runs all year cuts a ravine, on the rungs whose samples are about this many metres apart.
constexpr float kRavineCell = 32.0F;
/// It starts and is full grown where these areas drain to it. It is then this many metres deep in usual rock.
constexpr Range kRavineAreas = {1e5F, 6e5F};
constexpr float kRavineDepth = 5.0F;
/// Its sides are at most this many times as steep as the ground round it, so that it fades out on a plain.
constexpr float kRavineSteepening = 2.5F;

// The widths in cells over which a channel's groove comes in, its banks come in, and both are left to a coarser rung.
constexpr Range kGrooveWidths = {0.12F, 0.3F};
constexpr Range kBankWidths = {0.5F, 1.4F};
constexpr Range kFadingWidths = {2.0F, 4.0F};
// Their depths in cells. Those of channels wider than kShallowingWidth metres are less, as its square root.
constexpr float kGrooveDepth = 0.02F;
constexpr float kBankDepth = 0.35F;
constexpr float kShallowingWidth = 3.0F;

float rising(Range range, float value) { return smoothstep(range.low, range.high, value); }

}  // namespace

UPLAND_HOT_LOOP void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Heightfield& slope,
                                const Ground& ground, const Country& country) {
  const float cell = rung.cell();
  Heightfield cut(rung.window.size);
  const float unit = country.small_relief * cell * std::min(std::sqrt(kShallowingWidth / cell), 1.0F);
  const float ravines = octave_share(cell, kRavineCell);
  for (const Node& node : channels) {
    const float width = creek_width(node.area) / cell;
    const float channel =
        unit * (kGrooveDepth * rising(kGrooveWidths, width) + kBankDepth * rising(kBankWidths, width));
    const float ravine =
        ravines * rising(kRavineAreas, node.area) *
        std::min(kRavineDepth * (1.5F - ground.hardness[node.sample]), kRavineSteepening * slope[node.sample] * cell);
    const float depth = country.style.creeks * (channel + ravine) * (1.0F - rising(kFadingWidths, width));
    if (depth <= 0.0F) continue;
    const float radius = 1.05F + 0.4F * width;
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
