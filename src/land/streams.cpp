#include "land/streams.hpp"

#include "core/hash.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

/// How dearly a dammed river counts a way out over the window's edge, which may be where it came in.
constexpr float kEdgeReluctance = 8.0F;

/// A diagonal channel is thinner than a straight one, so smoothing treats the two differently. Counting a diagonal drop
/// for a little under 1/√2 leaves no direction favoured in the end.
constexpr float kDiagonalWorth = 0.68F;

/// The steepest way down, turned aside at random by up to half the angle between two neighbours. On average water then
/// runs straight down any slope, whichever way that faces.
UPLAND_HOT_LOOP Drainage choose_ways(const Heightfield& heights, const Heightfield& water, const Window& window,
                                     std::uint32_t seed) {
  constexpr float kDiagonal = 0.70710678F;
  Drainage drainage = blank_drainage(heights.size());
  const int width = heights.width();
  const std::array<int, 9> offsets = drainage.offsets;
  for (int y = 1; y < heights.height() - 1 && width >= kLanes + 2; ++y) {
    for (int start = 1; start < width - 1; start += kLanes) {
      const int x = std::min(start, width - 1 - kLanes);
      const float* at = &heights(x, y);
      const F4 centre = load(at);
      const F4 turn = 0.207F * to_signed(hash_points(seed, window.left + x, window.top + y));
      const F4 east = turn * (load(at + width) - load(at - width));
      const F4 south = turn * (load(at - 1) - load(at + 1));
      const F4 falling = kDiagonal * (east + south);
      const F4 rising = kDiagonal * (east - south);
      const std::array<F4, 8> leans = {-east, east, -south, south, -falling, falling, rising, -rising};
      F4 best = splat(-1e30F);
      I4 way = I4{} + Drainage::kPit;
#pragma unroll
      for (int i = 0; i < 8; ++i) {
        const F4 drop = centre - load(at + offsets[i]);
        const F4 score = (i < 4 ? drop : drop * kDiagonalWorth) + leans[i];
        const I4 wins = (drop > 0.0F) & (score > best);
        way = wins ? I4{} + i : way;
        best = wins ? score : best;
      }
      way = centre <= load(&water(x, y)) ? I4{} + Drainage::kOutlet : way;
      for (int lane = 0; lane < kLanes; ++lane) drainage.directions(x + lane, y) = static_cast<std::uint8_t>(way[lane]);
    }
  }
  return drainage;
}

/// Marks the pits and outlets, and gives every other sample a way that means nothing.
Drainage find_pits(const Heightfield& heights, const Heightfield& water) {
  Drainage drainage = blank_drainage(heights.size());
  const int width = heights.width();
  for_each_neighbourhood(heights, [&](const Neighbourhood& n, int x, int y) {
    if (y == 0 || y == heights.height() - 1) return;
    const F4 lowest = min(min(min(n.west, n.east), min(n.north, n.south)),
                          min(min(n.north_west, n.north_east), min(n.south_west, n.south_east)));
    I4 way = n.centre <= lowest ? I4{} + Drainage::kPit : I4{};
    way = n.centre <= load(&water(x, y), width - x) ? I4{} + Drainage::kOutlet : way;
    for (int lane = x == 0 ? 1 : 0; lane < std::min(kLanes, width - 1 - x); ++lane)
      drainage.directions(x + lane, y) = static_cast<std::uint8_t>(way[lane]);
  });
  return drainage;
}

/// Lowers or raises the ground to `drained`.
void settle_to(Rung& rung, const Heightfield& drained) {
  update_lanes(
      rung.fill, [](F4 fill, F4 rock, F4 height) { return height > rock ? height : min(fill, height); }, rung.rock,
      drained);
  update_lanes(
      rung.rock, [](F4 rock, F4 height) { return min(rock, height); }, drained);
}

/// A river is at least as large as it was on the coarser rung. It counts from two steps downstream of where it was
/// handed down, by when it has found its bed.
UPLAND_HOT_LOOP void join_rivers(Streams& streams, const Heightfield& rivers) {
  const Drainage& drainage = streams.drainage;
  for (int i = 0; i < rivers.count(); ++i) {
    const float area = rivers[i];
    if (area == 0.0F) continue;
    int at = drainage.receiver(drainage.receiver(i));
    for (int steps = 0; steps < 12 && streams.area[at] < area; ++steps, at = drainage.receiver(at))
      streams.area[at] = area;
  }
}

}  // namespace

void mark_courses(Heightfield& heights, const Rung& rung) {
  const float cell = rung.cell();
  const Heightfield marks = map_lanes(
      [cell](F4 area) { return clamp(log2(area / (200.0F * cell * cell) + 1e-9F) * 0.25F, 0.0F, 2.0F); }, rung.area);
  update_lanes(
      heights, [cell](F4 height, F4 mark, F4 loose) { return height - 1.5F * cell * mark * loose; },
      soften(marks, 1.1F), rung.looseness());
}

Streams find_streams(Heightfield& heights, const Heightfield& rivers, const Heightfield& water, const Window& window,
                     std::uint32_t seed) {
  Streams streams{choose_ways(heights, water, window, seed),
                  {},
                  Heightfield(window.size, static_cast<float>(square(window.spacing)))};
  open_pits(streams.drainage, heights, kEdgeReluctance);
  streams.order = accumulate(streams.drainage, streams.area);
  join_rivers(streams, rivers);
  return streams;
}

void drain_hollows(Rung& rung, const Ground& ground) {
  Heightfield heights = rung.heights();
  Drainage drainage = find_pits(heights, ground.water);
  open_pits(drainage, heights, 1.0F, ground.silting);
  settle_to(rung, heights);
}

void drain_around(Rung& rung, const Ground& ground, const Heightfield& fixed) {
  const Heightfield heights = rung.heights();
  const Heightfield filled = fill_hollows(heights, ground.water);
  // Only the border of what is fixed can be reached, and it is a way through for no pit but its own.
  Heightfield walled = map_neighbourhoods(
      [](const Neighbourhood& n, F4 own) {
        return n.centre * n.west * n.east * n.north * n.south > 0.0F ? splat(1e9F) : own;
      },
      fixed, heights);
  Drainage drainage = find_pits(walled, ground.water);
  for (int i = 0; i < fixed.count(); ++i) {
    if (drainage.directions[i] == Drainage::kPit) {
      if (walled[i] == heights[i] && filled[i] - heights[i] > 0.5F * rung.cell()) continue;
      drainage.directions[i] = 0;
    }
    if (fixed[i] > 0.0F) walled[i] = 1e9F;
  }
  open_pits(drainage, walled, 1.0F);
  // A slot one sample wide is given sides.
  const Heightfield cuts =
      map_lanes([](F4 own, F4 cut, F4 stays) { return max(own - cut, F4{}) * (1.0F - stays); }, heights, walled, fixed);
  settle_to(rung,
            map_lanes([](F4 own, F4 cut, F4 broad, F4 stays) { return own - max(cut, 2.4F * broad * (1.0F - stays)); },
                      heights, cuts, soften(cuts, 1.4F), fixed));
}

UPLAND_HOT_LOOP std::vector<Node> trace_channels(const Streams& streams, float least_area) {
  const int width = streams.area.width();
  std::vector<Node> nodes;
  std::vector<int> node_at(streams.area.count(), -1);
  const auto add = [&](int sample) {
    const int row = sample / width;
    node_at[sample] = static_cast<int>(nodes.size());
    nodes.push_back({static_cast<float>(sample - row * width), static_cast<float>(row), streams.area[sample], sample,
                     node_at[sample]});
  };
  for (const int sample : streams.order) {
    if (streams.area[sample] >= least_area) add(sample);
  }
  const int flowing = static_cast<int>(nodes.size());
  for (int i = 0; i < flowing; ++i) {
    const int receiver = streams.drainage.receiver(nodes[i].sample);
    if (node_at[receiver] < 0) add(receiver);
    nodes[i].next = node_at[receiver];
  }
  // Each node is drawn towards its neighbours along the main stem.
  std::vector<int> stems(nodes.size(), -1);
  for (int i = 0; i < flowing; ++i) {
    int& stem = stems[nodes[i].next];
    if (stem < 0 || nodes[i].area > nodes[stem].area) stem = i;
  }
  for (int pass = 0; pass < 3; ++pass) {
    for (int step = 0; step < flowing; ++step) {
      const int i = pass % 2 == 0 ? step : flowing - 1 - step;
      if (stems[i] < 0) continue;
      nodes[i].x = 0.4F * nodes[i].x + 0.3F * (nodes[stems[i]].x + nodes[nodes[i].next].x);
      nodes[i].y = 0.4F * nodes[i].y + 0.3F * (nodes[stems[i]].y + nodes[nodes[i].next].y);
    }
  }
  return nodes;
}

}  // namespace upland
