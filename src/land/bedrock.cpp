#include <map>

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Knolls are white noise between two blurs of these widths, in cells.
constexpr float kFinestKnoll = 0.8F;
constexpr float kBroadestKnoll = 2.0F;
constexpr float kKnollGain = 1.6F;
/// Ribs are the same, after this many steps of diffusion along the strike.
constexpr int kSmearingSteps = 10;
constexpr float kSmearingRate = 0.4F;
constexpr float kRibGain = 3.2F;
constexpr int kStrikes = 12;
/// Joints come of the same noise, blurred by this many more cells.
constexpr float kJointSpacing = 1.3F;
constexpr float kJointGain = 5.0F;
constexpr float kKnollShare = 0.6F;

/// Beds crop out about this many cells apart.
constexpr float kBedCells = 1.8F;
/// Over this many cells, beds rise and fall by about their thickness, and knolls double and halve.
constexpr double kSwellCells = 24.0;

/// The relief that knolls are in proportion to is at most this many cells. Taller ones would be pebbles.
constexpr float kTallestKnoll = 0.45F;

Heightfield band_noise(std::uint32_t seed, float gain) {
  const Heightfield fine = soften(
      generate({kSwatchSide, kSwatchSide}, [&](int x, int y) { return gain * to_signed(hash_point(seed, x, y)); }),
      kFinestKnoll);
  return fine - soften(fine, kBroadestKnoll);
}

/// The same, with sharp joints where its longer waves pass through zero.
Heightfield jointed(const Heightfield& band) {
  constexpr int kShift = 100;  // Samples. It keeps the joints from following the knolls.
  const Heightfield joints = abs(crop(tiled(soften(band, kJointSpacing), kShift), 0, 0, band.size()));
  return kKnollShare * band + kJointGain * (joints - soften(joints, 2.0F * kJointSpacing));
}

const Heightfield& knoll_swatch() {
  static const Heightfield swatch = jointed(band_noise(1, kKnollGain));
  return swatch;
}

const Heightfield& rib_swatch(const Country& country) {
  static std::map<int, Heightfield> swatches;
  const int strike = static_cast<int>(2.0 * kStrikes * dip_turns(country)) % kStrikes;
  Heightfield& swatch = swatches[strike];
  if (!swatch.empty()) return swatch;
  const float dip = kPi * (static_cast<float>(strike) + 0.5F) / kStrikes;
  swatch = band_noise(2, kRibGain);
  for (int step = 0; step < kSmearingSteps; ++step) {
    swatch = map_neighbourhoods(
        [east = -std::sin(dip), south = std::cos(dip)](const Neighbourhood& n) {
          return n.centre + kSmearingRate * (east * east * n.bend_east() + 2.0F * east * south * n.twist() +
                                             south * south * n.bend_south());
        },
        swatch);
  }
  return swatch = jointed(swatch);
}

/// The hardness of the bed at `height`, from -1 to 1, among beds that are 2^`order` metres thick.
F4 bed_hardness(F4 height, F4 order, F4 swell, std::uint32_t seed) {
  const F4 phase = height * exp2(-order) + swell;
  const F4 whole = floor(phase);
  const U4 bed = reinterpret_cast<U4>(round_to_int(whole)) * kHashStepX +
                 reinterpret_cast<U4>(round_to_int(order)) * kHashStepY + seed;
  return mix(to_signed(scramble(bed)), to_signed(scramble(bed + kHashStepX)), smoothstep(0.0F, 1.0F, phase - whole));
}

/// Thick beds on steep ground and thin ones on gentle, so that the rung can hold them.
Heightfield bench_pattern(const Rung& rung, const Heightfield& slope, const Heightfield& swells, std::uint32_t seed) {
  return map_lanes(
      [seed, apart = kBedCells * rung.cell()](F4 height, F4 steepness, F4 swell) {
        const F4 order = log2(apart * (steepness + 0.01F));
        const F4 thinner = floor(order);
        return 0.5F * mix(bed_hardness(height, thinner, swell, seed), bed_hardness(height, thinner + 1.0F, swell, seed),
                          order - thinner);
      },
      soften(rung.rock, 1.0F), slope, swells);
}

}  // namespace

void roughen_rock(Rung& rung, const Heightfield& scale, const Heightfield& slope, const Heightfield& rivers,
                  const Octave& octave, const Country& country) {
  const Window& window = rung.window;
  const Heightfield swells = rung_noise(country, window, Use::kRibs, kSwellCells);
  const float tallest = kTallestKnoll * rung.cell();
  const float round = octave.knolls * std::sqrt(1.0F - octave.strike);
  const float drawn_out = octave.knolls * std::sqrt(octave.strike);
  update_lanes(
      rung.rock,
      [&](F4 rock, F4 unit, F4 river, F4 knoll, F4 rib, F4 bench, F4 swell) {
        const F4 bump = round * knoll + drawn_out * rib;
        return rock + (1.0F - river) * (min(unit * exp2(swell), splat(tallest)) * bump + unit * octave.benches * bench);
      },
      scale, rivers, patchwork(knoll_swatch(), window, rung_seed(country, window, Use::kCrags)),
      patchwork(rib_swatch(country), window, rung_seed(country, window, Use::kOutcrops)),
      bench_pattern(rung, slope, swells, rung_seed(country, window, Use::kRibs)), swells);
}

}  // namespace upland
