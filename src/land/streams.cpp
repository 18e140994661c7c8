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

/// A valley's head eats back along its main stem. Each sample up it counts as draining this share of what the one below
/// counts as, and at most kMostHeadward times what it really drains.
constexpr float kHeadwardShare = 0.9F;
constexpr float kMostHeadward = 8.0F;

/// The steepest way down, turned aside at random by up to half the angle between two neighbours. On average water then
/// runs straight down any slope, whichever way that faces. `count` is at least four.
UPLAND_HOT_LOOP void choose_row(std::uint8_t* __restrict ways, int count, const float* heights, int width,
                                const float* water, const float* column_terms, std::uint32_t row_term) {
  constexpr float kDiagonal = 0.70710678F;
  for (int start = 0; start < count; start += kLanes) {
    const int x = std::min(start, count - kLanes);
    const Neighbourhood n = neighbourhood_at(heights + x - width, heights + x, heights + x + width);
    const F4 turn = 0.207F * to_signed(scramble(bits_of(load(column_terms + x)) ^ row_term));
    const F4 east = turn * (n.south - n.north);
    const F4 south = turn * (n.west - n.east);
    const F4 falling = kDiagonal * (east + south);
    const F4 rising = kDiagonal * (east - south);
    F4 best = splat(-1e30F);
    I4 way = I4{} + Drainage::kPit;
    const auto offer = [&](int direction, F4 neighbour, F4 lean) __attribute__((always_inline)) {
      const F4 drop = n.centre - neighbour;
      // All bits set is not a number, and never wins.
      const F4 score = from_bits(bits_of((direction < 4 ? drop : drop * kDiagonalWorth) + lean) |
                                 reinterpret_cast<U4>(drop <= 0.0F));
      way = score > best ? I4{} + direction : way;
      best = max(best, score);
    };
    offer(0, n.west, -east);
    offer(1, n.east, east);
    offer(2, n.north, -south);
    offer(3, n.south, south);
    offer(4, n.north_west, -falling);
    offer(5, n.south_east, falling);
    offer(6, n.north_east, rising);
    offer(7, n.south_west, -rising);
    store_bytes(ways + x, n.centre <= load(water + x) ? I4{} + Drainage::kOutlet : way);
  }
}

Drainage choose_ways(const Heightfield& heights, const Heightfield& water, const Window& window, std::uint32_t seed) {
  Drainage drainage = blank_drainage(heights.size());
  const int width = heights.width();
  const Grid<std::uint32_t> terms =
      generate({width, 1}, [&](int x, int) { return hash_term(window.left + x, kHashStepX); });
  for (int y = 1; y < heights.height() - 1 && width >= kLanes + 2; ++y) {
    choose_row(&drainage.directions(1, y), width - 2, &heights(1, y), width, &water(1, y),
               reinterpret_cast<const float*>(&terms[1]), seed ^ scramble(hash_term(window.top + y, kHashStepY)));
  }
  return drainage;
}

/// The last group may run into the next row.
UPLAND_HOT_LOOP void mark_pits(std::uint8_t* __restrict ways, int count, const float* heights, int width,
                               const float* water) {
  for (int x = 0; x < count; x += kLanes) {
    const Neighbourhood n = neighbourhood_at(heights + x - width, heights + x, heights + x + width);
    const F4 lowest = min(min(min(n.west, n.east), min(n.north, n.south)),
                          min(min(n.north_west, n.north_east), min(n.south_west, n.south_east)));
    const I4 way = n.centre <= lowest ? I4{} + Drainage::kPit : I4{};
    store_bytes(ways + x, n.centre <= load(water + x) ? I4{} + Drainage::kOutlet : way);
  }
}

/// Marks the pits and outlets, and gives every other sample a way that means nothing.
Drainage find_pits(const Heightfield& heights, const Heightfield& water) {
  Drainage drainage = blank_drainage(heights.size());
  const int width = heights.width();
  for (int y = 1; y < heights.height() - 1 && width > 2; ++y) {
    mark_pits(&drainage.directions(1, y), width - 2, &heights(1, y), width, &water(1, y));
    store_bytes(&drainage.directions(width - 1, y), I4{} + Drainage::kOutlet);
  }
  return drainage;
}

/// A river is at least as large as it was on the coarser rung. It counts from two steps downstream of where it was
/// handed down, by when it has found its bed.
UPLAND_HOT_LOOP void join_rivers(Streams& streams, const Heightfield& rivers) {
  const Drainage& drainage = streams.drainage;
  for (int i = 0; i < rivers.count(); ++i) {
    if (i % kLanes == 0 && !any(load(&rivers[i]) != 0.0F)) {
      i += kLanes - 1;
      continue;
    }
    const float area = rivers[i];
    if (area == 0.0F) continue;
    int at = drainage.receiver(drainage.receiver(i));
    for (int steps = 0; steps < 12 && streams.area[at] < area; ++steps, at = drainage.receiver(at))
      streams.area[at] = area;
  }
}

/// Returns how many have a next. The outlets follow those. Which samples count is unpredictable, so it does not branch.
UPLAND_HOT_LOOP int list_nodes(std::vector<Node>& nodes, const Streams& streams, const Heightfield& ranks,
                               float least) {
  const float* areas = streams.area.data();
  auto chosen = Grid<int>::unfilled(streams.area.size());
  int flowing = 0;
  for (int* samples = chosen.data(); const int sample : streams.order) {
    samples[flowing] = sample;
    flowing += ranks[sample] >= least ? 1 : 0;
  }
  const int width = streams.area.width();
  const double per_row = 1.0 / width;
  const auto node_of = [&](int sample, int next) {
    const int row = static_cast<int>((sample + 0.5) * per_row);
    return Node{
        static_cast<float>(sample - row * width), static_cast<float>(row), areas[sample], ranks[sample], sample, next};
  };
  Grid<int> node_at(streams.area.size(), -1);
  for (int i = 0; i < flowing; ++i) node_at[chosen[i]] = i;
  nodes.reserve(flowing + flowing / 4);
  nodes.resize(flowing);
  for (int i = 0; i < flowing; ++i) {
    const int receiver = streams.drainage.receiver(chosen[i]);
    int& next = node_at[receiver];
    if (next < 0) nodes.push_back(node_of(receiver, next = static_cast<int>(nodes.size())));
    nodes[i] = node_of(chosen[i], next);
  }
  return flowing;
}

/// A node, and the largest of those that lead to it.
struct Stem {
  int node, above;
};

UPLAND_HOT_LOOP std::vector<Stem> find_stems(const std::vector<Node>& nodes, int flowing) {
  // Areas are positive, so their bits sort as they do. Of equals, the first wins.
  std::vector<std::uint64_t> largest(nodes.size());
  for (int i = 0; i < flowing; ++i) {
    std::uint64_t& best = largest[nodes[i].next];
    best = std::max(best, std::uint64_t{bits_of(splat(nodes[i].area))[0]} << 32 | ~static_cast<std::uint32_t>(i));
  }
  std::vector<Stem> stems(flowing + 1);
  int count = 0;
  for (int i = 0; i < flowing; ++i) {
    stems[count] = {i, static_cast<int>(~static_cast<std::uint32_t>(largest[i]))};
    count += largest[i] != 0 ? 1 : 0;
  }
  stems.resize(count);
  return stems;
}

/// Each node is drawn towards its neighbours along the main stem.
UPLAND_HOT_LOOP void smooth_nodes(Node* nodes, const std::vector<Stem>& stems) {
  for (const Stem stem : stems) {
    Node& node = nodes[stem.node];
    const Node& above = nodes[stem.above];
    const Node& below = nodes[node.next];
    node.x = 0.4F * node.x + 0.3F * (above.x + below.x);
    node.y = 0.4F * node.y + 0.3F * (above.y + below.y);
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
  const Heightfield before = heights;
  open_pits(drainage, heights, 1.0F, ground.silting);
  rung.settle_to(heights);
  // A way out that is one sample wide is given sides, which stay clear of the water.
  const Heightfield cuts = map_lanes([](F4 then, F4 now) { return max(then - now, F4{}); }, before, heights);
  rung.raise(map_lanes(
      [](F4 cut, F4 broad, F4 height, F4 water) { return min(max(cut - 3.0F * broad, 0.5F * (water - height)), F4{}); },
      cuts, soften(cuts, 1.5F), heights, ground.water));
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
  rung.settle_to(
      map_lanes([](F4 own, F4 cut, F4 broad, F4 stays) { return own - max(cut, 2.4F * broad * (1.0F - stays)); },
                heights, cuts, soften(cuts, 1.4F), fixed));
}

UPLAND_HOT_LOOP Heightfield headward_areas(const Streams& streams) {
  const Heightfield& area = streams.area;
  Heightfield largest_donor(area.size());
  for (const int at : streams.order) {
    float& largest = largest_donor[streams.drainage.receiver(at)];
    largest = std::max(largest, area[at]);
  }
  Heightfield counted = area;
  for (auto at = streams.order.rbegin(); at != streams.order.rend(); ++at) {
    const int below = streams.drainage.receiver(*at);
    const float own = area[*at];
    const bool is_stem = own == largest_donor[below];
    largest_donor[below] = is_stem ? 0.0F : largest_donor[below];  // Of equal donors, only one is the stem.
    counted[*at] = std::max(own, is_stem ? std::min(kHeadwardShare * counted[below], kMostHeadward * own) : 0.0F);
  }
  return counted;
}

std::vector<Node> trace_channels(const Streams& streams, const Heightfield& ranks, float least, int smoothings) {
  std::vector<Node> nodes;
  const int flowing = list_nodes(nodes, streams, ranks, least);
  const std::vector<Stem> stems = find_stems(nodes, flowing);
  for (int pass = 0; pass < smoothings; ++pass) smooth_nodes(nodes.data(), stems);
  return nodes;
}

}  // namespace upland
