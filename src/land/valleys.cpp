#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// A little under √2, for the same reason that streams weigh a diagonal drop lightly.
constexpr float kDiagonalStep = 1.38F;
constexpr int kRounds = 4;

/// Walks upstream, drawing each sample towards its receiver's new height plus its own rise.
UPLAND_HOT_LOOP void settle_slopes(Heightfield& heights, const Streams& streams, const Heightfield& rises,
                                   const Heightfield& water, float pull) {
  for (auto at = streams.order.rbegin(); at != streams.order.rend(); ++at) {
    const int i = *at;
    const int receiver = streams.drainage.receiver(i);
    const float below = std::max(heights[receiver], water[receiver]);
    const float rise = rises[i] * (streams.drainage.directions[i] < 4 ? 1.0F : kDiagonalStep);
    heights[i] = std::max(mix(heights[i], below + rise, pull), below + 0.1F * rise);
  }
}

}  // namespace

float valley_share(const Country& country, float cell) {
  return saturate(std::log2(cell / (0.2F * country.style.hillside)));
}

void carve_valleys(Rung& rung, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  const float cell = rung.cell();
  const float share = valley_share(country, cell) * style.dissection;
  const Heightfield before = rung.heights();
  const Heightfield slope = rung.smoothed(slopes(before, cell), 3.0F);
  Heightfield heights = map_lanes(
      [&](F4 height, F4 noise, F4 steepness, F4 water) {
        return height + noise * min(0.9F * share * cell * (steepness + 0.003F * country.small_relief),
                                    0.5F * abs(height - water));
      },
      before, rung_noise(country, rung.window, Use::kSeeds, 5.0, 2), slope, ground.water);
  // Hard rock keeps broad, plain faces, where soft rock frays into small valleys.
  const float small = smoothstep(1.3F, 0.5F, cell / style.hillside);
  const Heightfield shares = map_lanes(
      [&](F4 hardness, F4 patch) {
        return share * (1.0F - style.plainness * small * smoothstep(0.4F, 0.75F, hardness + 0.4F * patch));
      },
      ground.hardness, rung_noise(country, rung.window, Use::kPatches, 24.0));
  const Heightfield heads = map_lanes(
      [&](F4 hardness) { return square(style.hillside) * exp2(3.0F * (hardness - 0.5F)) + 2.0F * cell * cell; },
      ground.hardness);
  const Heightfield walls =
      map_lanes([&](F4 hardness, F4 own) { return cell * max(style.wall_slope * (0.75F + 0.5F * hardness), own); },
                ground.hardness, slope);
  Heightfield steepness;
  for (int round = 0; round < kRounds; ++round) {
    const Streams streams =
        find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow));
    Heightfield rises =
        map_lanes([](F4 area, F4 head) { return 1.0F / sqrt(1.0F + area / head); }, streams.area, heads);
    if (round == 0) {
      steepness = map_lanes(
          [&](F4 own, F4 mean) { return mix(1.0F, 1.4F, share) * cell * (own + 0.002F * country.small_relief) / mean; },
          slope, rung.smoothed(rises, 3.0F));
    }
    update_lanes(
        rises, [](F4 law, F4 k, F4 wall) { return min(k * law, wall); }, steepness, walls);
    Heightfield settled = heights;
    settle_slopes(settled, streams, rises, ground.water, 0.85F);
    update_lanes(
        heights, [](F4 height, F4 aim, F4 part) { return mix(height, aim, 0.7F * part); }, settled, shares);
    heights = map_neighbourhoods([](const Neighbourhood& n) { return n.centre + 0.22F * n.hollowness(); }, heights);
    const Heightfield lack =
        rung.smoothed(before - heights, std::min(4.0F, static_cast<float>(country.extent) / (14.0F * cell)));
    update_lanes(
        heights,
        [](F4 height, F4 more, F4 water) {
          return height + min(max(more, -0.5F * (height - water)), 0.7F * (height - water));
        },
        lack, min(heights, ground.water));
  }
  rung.raise_rock(map_lanes(
      [&](F4 now, F4 then, F4 water, F4 own) {
        return then > water ? (now - then) * (style.sand > 0.0F ? 1.0F - sand_cover(own) : splat(1.0F)) : F4{};
      },
      heights, before, ground.water, slope));
}

}  // namespace upland
