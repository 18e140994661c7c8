#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Knolls are white noise between two blurs of these widths, in cells.
constexpr float kFinestKnoll = 0.62F;
constexpr float kBroadestKnoll = 2.0F;
constexpr float kKnollGain = 1.6F;
/// Joints come of the same noise, blurred by this many more cells.
constexpr float kJointSpacing = 1.3F;
constexpr float kJointGain = 5.0F;
constexpr float kKnollShare = 0.6F;

/// Knolls and benches double this many times from the softest rock to the hardest.
constexpr float kHardnessDoublings = 3.0F;

/// Ribs lie about this many cells apart. Their beds lean by this much along the ground for each unit of height.
constexpr float kRibCells = 2.2F;
constexpr float kRibLean = 0.8F;
constexpr float kRibGain = 0.7F;
/// Folds this many cells long move them by this many ribs.
constexpr double kFoldCells = 70.0;
constexpr float kFoldRibs = 7.0F;
/// A rib stands up and dies away over this many cells.
constexpr double kGapCells = 10.0;

/// Benches lie about this many cells apart.
constexpr float kBedCells = 2.0F;
constexpr float kBenchGain = 1.3F;
/// This much of Octave::benches does nothing, which spares most land the work.
constexpr float kFaintestBenches = 0.06F;
/// Over this many cells, beds rise and fall by about their thickness, and knolls double and halve.
constexpr double kSwellCells = 24.0;

/// The relief that knolls are in proportion to is at most this many cells. Taller ones would be pebbles.
constexpr float kTallestKnoll = 0.45F;

Heightfield band_noise() {
  const Heightfield fine = soften(
      generate({kSwatchSide, kSwatchSide}, [](int x, int y) { return kKnollGain * to_signed(hash_point(1, x, y)); }),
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
  static const Heightfield swatch = jointed(band_noise());
  return swatch;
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
        return kBenchGain * mix(bed_hardness(height, thinner, swell, seed),
                                bed_hardness(height, thinner + 1.0F, swell, seed),
                                smoothstep(0.25F, 0.75F, order - thinner));
      },
      soften(rung.rock, 1.0F), slope, swells);
}

/// The edges of beds that dip steeply. They run along the strike, bend with the folds, and point up the valleys.
Heightfield rib_pattern(const Rung& rung, const Country& country) {
  constexpr std::uint32_t kRepeat = 1024;  // Beds. Far from the centre, a float could not count them all.
  const Window& window = rung.window;
  const double dip = 2.0 * kPi * dip_turns(country);
  const glm::dvec2 step = glm::dvec2(std::cos(dip), std::sin(dip)) / double{kRibCells};
  const double first = std::fmod(step.x * window.left + step.y * window.top, kRepeat);
  const Heightfield plane =
      generate(window.size, [&](int x, int y) { return static_cast<float>(first + step.x * x + step.y * y); });
  return map_lanes(
      [seed = rung_seed(country, window, Use::kOutcrops), per_metre = kRibLean / (kRibCells * rung.cell())](
          F4 own, F4 height, F4 fold, F4 gap) {
        const F4 phase = own + per_metre * height + kFoldRibs * fold;
        const F4 whole = floor(phase);
        const auto hardness = [&](std::uint32_t on) {
          return to_signed(scramble((reinterpret_cast<U4>(round_to_int(whole)) + on) % kRepeat * kHashStepX + seed));
        };
        return kRibGain * mix(hardness(0), hardness(1), smoothstep(0.0F, 1.0F, phase - whole)) * (1.0F + gap);
      },
      plane, soften(rung.rock, 1.0F), rung_noise(country, window, Use::kFolds, kFoldCells, 3),
      rung_noise(country, window, Use::kGaps, kGapCells));
}

}  // namespace

void roughen_rock(Rung& rung, const Heightfield& scale, const Heightfield& slope, const Ground& ground,
                  const Octave& octave, const Country& country) {
  const Window& window = rung.window;
  const Heightfield swells = rung_noise(country, window, Use::kRibs, kSwellCells);
  const Heightfield rivers = near_rivers(rung, ground);
  const Heightfield units = map_lanes(
      [](F4 unit, F4 hardness) { return unit * exp2(kHardnessDoublings * (hardness - 0.5F)); }, scale, ground.hardness);
  if (const float benches = octave.benches - kFaintestBenches; benches > 0.0F) {
    update_lanes(
        rung.rock,
        [benches](F4 rock, F4 unit, F4 river, F4 bench) { return rock + (1.0F - river) * unit * benches * bench; },
        units, rivers, bench_pattern(rung, slope, swells, rung_seed(country, window, Use::kRibs)));
  }
  if (octave.knolls <= 0.0F) return;
  const float tallest = kTallestKnoll * rung.cell();
  const float round = octave.knolls * std::sqrt(1.0F - octave.strike);
  const float drawn_out = octave.knolls * std::sqrt(octave.strike);
  update_lanes(
      rung.rock,
      [&](F4 rock, F4 unit, F4 river, F4 knoll, F4 rib, F4 swell) {
        return rock + (1.0F - river) * min(unit * exp2(swell), splat(tallest)) * (round * knoll + drawn_out * rib);
      },
      units, rivers, patchwork(knoll_swatch(), window, rung_seed(country, window, Use::kCrags)),
      rib_pattern(rung, country), swells);
}

}  // namespace upland
