#include "water/network.hpp"

#include "core/digest.hpp"
#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "water/steps.hpp"

namespace upland {
namespace {

/// The least gradient of a river that has height to spare.
constexpr float kLeastGradient = 0.0003F;

/// Sums the areas, and marks the valleys.
void gather_water(ValleyNet& net) {
  const Catchment& catchment = net.catchment;
  const Heightfield spill = spill_levels(catchment.ground, net.order, net.next);
  for (const int at : net.order) {
    const int below = net.next[at];
    const bool is_pit = catchment.ground[below] > catchment.ground[at];
    if (is_pit && spill[at] - catchment.ground[at] > catchment.pit_depth) net.is_valley[at] = 1;
    if (!catchment.fixed.empty() && catchment.fixed[at] != 0) net.is_valley[at] = 1;
  }
  for (auto at = net.order.rbegin(); at != net.order.rend(); ++at) {
    const int below = net.next[*at];
    if (below == *at) continue;
    if (net.area[*at] >= catchment.valley_area) net.is_valley[*at] = 1;
    net.area[below] += net.area[*at];
    net.is_valley[below] |= net.is_valley[*at];
  }
  for (const Spring& spring : catchment.springs) net.open_valley(spring.sample, spring.point.area);
}

/// Scales what drains to a mouth whose area is given. Its headwaters change least.
void match_mouths(ValleyNet& net) {
  std::vector<Range> areas(net.next.size());  // Found and wanted.
  for (const int at : net.order) {
    areas[at] = net.next[at] == at ? Range{net.area[at], net.mouths.at(at).point.area} : areas[net.next[at]];
    const auto [found, wanted] = areas[at];
    const float share = net.area[at] / found;
    if (wanted > found) net.area[at] *= std::pow(wanted / found, std::sqrt(share));
    if (wanted > 0.0F) net.area[at] = std::min(net.area[at], wanted * std::pow(share, 0.2F));
    net.area[at] = std::max(net.area[at], net.sprung[at]);
  }
}

void set_levels(ValleyNet& net) {
  const Catchment& catchment = net.catchment;
  const float sea = net.hydrology.sea_level;
  for (const int at : net.order) {
    if (net.is_valley[at] == 0) continue;
    const float ground = catchment.ground[at];
    // A river has sunk its flood plain into the valley's floor, whose remains are terraces.
    const float terrace = 2.2F * net.hydrology.terraces * river_depth(0.004F * std::sqrt(net.area[at]));
    const float sunk = catchment.keeps_ground ? 0.0F : catchment.incision * net.cell() * net.slope[at] + terrace;
    net.level[at] = ground - std::min(sunk, 0.5F * std::max(ground - sea, 0.0F));
    net.level[at] = std::max(net.level[at], net.pools[at]);
  }
  for (const Spring& spring : catchment.springs)
    net.level[spring.sample] = std::min(net.level[spring.sample], spring.point.level);
  net.cut_down(kLeastGradient * net.cell());
  // What a river runs into is never higher than it is.
  Heightfield floors(catchment.window.size);
  Heightfield drowned(catchment.window.size);
  for (const int at : net.order) {
    if (net.is_valley[at] == 0) continue;
    if (net.next[at] != at) {
      floors[at] = floors[net.next[at]];
      drowned[at] = 0.6F * drowned[net.next[at]];
      net.level[at] = std::max(net.level[at] - drowned[at], floors[at]);
      continue;
    }
    const Mouth& mouth = net.mouths.at(at);
    const bool is_free = mouth.ending == Ending::kEdge || (mouth.ending == Ending::kLake && mouth.into == 0);
    if (mouth.ending == Ending::kSea && net.luck(at, 1) < 0.5F) drowned[at] = catchment.drowning;
    floors[at] = is_free ? -INFINITY : mouth.point.level - drowned[at];
    if (!is_free) net.level[at] = floors[at];
  }
}

}  // namespace

float ValleyNet::luck(int sample, std::uint32_t use) const {
  return to_unit(derive_seed(hydrology.seed, static_cast<std::uint32_t>(feature_id(catchment.window, sample, use))));
}

std::vector<int> ValleyNet::main_donors() const {
  std::vector<int> donors(next.size(), -1);
  for (const int at : order) {
    int& donor = donors[next[at]];
    if (next[at] != at && (donor < 0 || area[at] > area[donor])) donor = at;
  }
  return donors;
}

void ValleyNet::open_valley(int sample, float more) {
  for (int at = sample;; at = next[at]) {
    is_valley[at] = 1;
    area[at] += more;
    sprung[at] += more;
    if (next[at] == at) return;
  }
}

void ValleyNet::cut_down(float fall) {
  for (auto at = order.rbegin(); at != order.rend(); ++at) {
    if (is_valley[*at] == 0 || next[*at] == *at) continue;
    const float spare = 0.02F * std::max(level[*at] - hydrology.sea_level, 0.0F);
    level[next[*at]] = std::min(level[next[*at]], level[*at] - std::min(fall, spare));
  }
}

Waters make_waters(const Catchment& catchment, const Watershed& watershed, const Hydrology& hydrology) {
  const Size size = catchment.window.size;
  ValleyNet net{catchment,
                hydrology,
                watershed.next,
                {},
                blur(slopes(catchment.ground, static_cast<float>(catchment.window.spacing)), 1.0F),
                catchment.rain,
                Heightfield(size),
                catchment.ground,
                Heightfield(size, -INFINITY),
                ByteGrid(size),
                catchment.mouths};
  ByteGrid is_kept(size);
  for (const int at : watershed.order) {
    is_kept[at] = net.next[at] == at ? static_cast<std::uint8_t>(net.mouths.count(at)) : is_kept[net.next[at]];
    if (is_kept[at] != 0) net.order.push_back(at);
  }
  gather_water(net);
  const std::vector<LakeSite> sites = choose_lakes(net);
  match_mouths(net);
  set_levels(net);
  Waters waters;
  waters.lakes = fill_lakes(net, sites);

  waters.rivers = draw_stems(net, waters.lakes);
  return waters;
}

void add_sea_outlets(Catchment& catchment, Watershed& watershed, float sea_level) {
  const Window& window = catchment.window;
  const Heightfield& ground = catchment.ground;
  for (int y = 0; y < ground.height(); ++y) {
    for (int x = 0; x < ground.width(); ++x) {
      const int at = y * ground.width() + x;
      if (ground[at] >= sea_level || !watershed.is_open(at)) continue;
      bool is_shore = any_of(catchment.springs, [at](const Spring& spring) { return spring.sample == at; });
      for (int i = 0; i < 9 && !is_shore; ++i) is_shore = ground.clamped(x + i % 3 - 1, y + i / 3 - 1) >= sea_level;
      if (!is_shore) {
        watershed.close(at);
        continue;
      }
      watershed.add_outlet(at);
      catchment.mouths[at].point = {window.x(x), window.y(y),
                                    std::max(ground[at], sea_level - 0.02F * static_cast<float>(window.spacing))};
    }
  }
}

Heightfield roughened(const Heightfield& ground, const Window& window, std::uint32_t seed) {
  const auto cell = static_cast<float>(window.spacing);
  return map_lanes(
      [cell](F4 height, F4 slope, F4 noise) { return height + 0.3F * cell * noise * (slope + 0.004F); }, ground,
      slopes(ground, cell),
      synthesise_noise(window, {.seed = seed, .wavelength = 9.0 * cell, .octaves = 2, .persistence = 0.8F}));
}

Heightfield turned_from(const Bounds& outline, const Heightfield& ways, const Window& window, float cells, float slope,
                        std::uint32_t seed) {
  const float reach = cells * static_cast<float>(window.spacing);
  if (!outline.grown(2.5 * reach).meets(Bounds::of(window))) return ways;
  const Heightfield noise = synthesise_noise(window, {.seed = seed, .wavelength = 2.0 * reach, .octaves = 2});
  return generate(window.size, [&](int x, int y) {
    const double out = std::max({std::abs(window.x(x)) - outline.east, std::abs(window.y(y)) - outline.south, 0.0});
    return ways(x, y) + slope * std::max((1.0F + 1.3F * noise(x, y)) * reach - static_cast<float>(out), 0.0F);
  });
}

std::uint64_t feature_id(const Window& window, int sample, std::uint64_t use) {
  // Scripts read ids as text, but they are also kept as JSON numbers, which hold 53 bits.
  const std::uint64_t digest =
      digest_of(window.spacing, static_cast<std::uint64_t>(window.left + sample % window.size.width),
                static_cast<std::uint64_t>(window.top + sample / window.size.width), use);
  return digest >> 16;
}

}  // namespace upland
