// Braun and Willett, "A very efficient O(n), implicit and parallel method to solve the stream power equation"; Tzathas
// and others, "Physically-based analytical erosion for fast terrain generation".
#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Less dissection than this does nothing, which spares the rungs between an octave that has it and one that has not.
constexpr float kLeastDissection = 0.2F;
/// Divides move from round to round, until the valleys share the land.
constexpr int kRounds = 4;
/// The share of the way to the law that a sample goes, in a round at full dissection. Streams hand on the first.
constexpr float kPull = 0.85F;
constexpr float kRelaxation = 0.7F;
/// How much soil creeps in a round, which takes the grid's corners off the faces.
constexpr float kCreep = 0.22F;

/// Slopes start to ease where this share of the octave's catchment drains through them.
constexpr float kHillsideShare = 0.3F;
/// Fully dissected land is this many times as steep as it was.
constexpr float kSteepening = 1.4F;
/// The unevenness that starts it off: its length in cells, and its height in the ground's rises over a cell.
constexpr double kSeedCells = 5.0;
constexpr float kSeedRises = 0.9F;
/// The rock resists in patches this many cells long, by this many doublings for each unit of the octave's patchiness.
constexpr double kResistanceCells = 24.0;
constexpr float kResistanceDoublings = 0.7F;

/// A little under √2, for the same reason that streams weigh a diagonal drop lightly.
constexpr float kDiagonalStep = 1.38F;

/// Walks upstream, drawing each sample towards its receiver's new height plus its own rise.
UPLAND_HOT_LOOP void settle_slopes(Heightfield& heights, const Streams& streams, const Heightfield& rises,
                                   const Heightfield& water) {
  constexpr float kLeastRise = 0.1F;  // Of its own.
  for (auto at = streams.order.rbegin(); at != streams.order.rend(); ++at) {
    const int i = *at;
    const int receiver = streams.drainage.receiver(i);
    const float below = std::max(heights[receiver], water[receiver]);
    const float rise = rises[i] * (streams.drainage.directions[i] < 4 ? 1.0F : kDiagonalStep);
    heights[i] = std::max(mix(heights[i], below + rise, kPull), below + kLeastRise * rise);
  }
}

/// Gives `heights` the broad shapes that they had `before`, as far as that keeps them clear of the water.
void restore_broad_shapes(Heightfield& heights, const Heightfield& before, const Rung& rung, const Ground& ground,
                          const Country& country) {
  update_lanes(
      heights,
      [](F4 height, F4 lack, F4 water) {
        const F4 above = max(height - water, F4{});
        return height + min(max(lack, -0.5F * above), 0.7F * above);
      },
      rung.smoothed(before - heights, broad_cells(rung, country)), ground.water);
}

}  // namespace

void dissect(Rung& rung, const Ground& ground, const Octave& octave, const Country& country) {
  const float dissection = (octave.dissection - kLeastDissection) / (1.0F - kLeastDissection);
  if (dissection <= 0.0F) return;
  const float cell = rung.cell();
  const float least_slope = kLeastSlope * country.small_relief;
  const Heightfield before = rung.heights();
  const Heightfield slope = rung.smoothed(slopes(before, cell), 3.0F);
  // Resistant rock keeps broad, plain faces, where the rest frays into valleys.
  const Heightfield shares = map_lanes(
      [&](F4 hardness, F4 patch) {
        return min(dissection * exp2(kResistanceDoublings * octave.patchiness * (0.5F - hardness + patch)),
                   splat(1.0F));
      },
      ground.hardness, rung_noise(country, rung.window, Use::kFlows, kResistanceCells));
  Heightfield heights = map_lanes(
      [&](F4 height, F4 share, F4 noise, F4 steepness, F4 water) {
        return height + noise * min(kSeedRises * share * cell * (steepness + least_slope), 0.5F * abs(height - water));
      },
      before, shares, rung_noise(country, rung.window, Use::kLobes, kSeedCells, 2), slope, ground.water);
  const float hillside = kHillsideShare * std::exp2(octave.catchment) * cell * cell;
  Heightfield steepness;
  for (int round = 0; round < kRounds; ++round) {
    const Streams streams =
        find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow));
    Heightfield rises = map_lanes([hillside](F4 area) { return 1.0F / sqrt(1.0F + area / hillside); }, streams.area);
    if (round == 0) {
      steepness = map_lanes(
          [&](F4 own, F4 share, F4 mean) { return (1.0F + (kSteepening - 1.0F) * share) * (own + least_slope) / mean; },
          slope, shares, rung.smoothed(rises, 3.0F));
    }
    update_lanes(
        rises, [&](F4 law, F4 k, F4 own) { return cell * min(k * law, max(own, splat(country.style.wall_slope))); },
        steepness, slope);
    Heightfield settled = heights;
    settle_slopes(settled, streams, rises, ground.water);
    update_lanes(
        heights, [](F4 height, F4 aim, F4 share) { return mix(height, aim, kRelaxation * share); }, settled, shares);
    heights = map_neighbourhoods(
        [](const Neighbourhood& n, F4 share) { return n.centre + kCreep * share * n.hollowness(); }, heights, shares);
    restore_broad_shapes(heights, before, rung, ground, country);
  }
  rung.raise_rock(map_lanes(
      [&](F4 now, F4 then, F4 water, F4 own) {
        return then > water ? (now - then) * (country.style.sand > 0.0F ? 1.0F - sand_cover(own) : splat(1.0F)) : F4{};
      },
      heights, before, ground.water, slope));
}

}  // namespace upland
