#include "land/processes.hpp"

#include "core/hash.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

/// Each set of beds is this many times thinner than the last.
constexpr float kThinning = 3.0F;
/// On rungs that are coarser than this many metres, ribs grow no taller.
constexpr float kWidestRib = 60.0F;

/// How far the beds have been lifted at each place, in metres: by long folds along one strike, and by gentle swells.
Heightfield folds(const Window& window, const Country& country) {
  const double wavelength = 11000.0;
  const double strike = 2.0 * std::numbers::pi * dip_turns(country);
  const double east = std::cos(strike) / wavelength;
  const double south = std::sin(strike) / wavelength;
  const auto turns = [](double phase) { return static_cast<float>(phase - std::floor(phase)); };
  const float start = turns(window.x(0) * east + window.y(0) * south);
  const auto step_east = static_cast<float>(east * window.spacing);
  const auto step_south = static_cast<float>(south * window.spacing);
  const float height = country.style.bed_dip * static_cast<float>(wavelength) / 5.0F;
  return map_lanes(
      [&](F4 phase, F4 swell) {
        const F4 bent = phase + 0.22F * swell;
        const F4 zigzag = abs(bent - floor(bent) - 0.5F) * 2.0F;
        return height * mix(zigzag, smoothstep(0.0F, 1.0F, zigzag), 0.6F) + 0.15F * country.bed_thickness * swell;
      },
      generate(
          window.size,
          [&](int x, int y) { return start + static_cast<float>(x) * step_east + static_cast<float>(y) * step_south; }),
      broad_noise(derive_seed(country.seed, 61), window, 9000.0, 2));
}

/// How far to push ground that lies at `phase` in a stack of beds, in bed thicknesses. It leads away from the middle of
/// each hard bed, at a rate of up to one, and more above than below, which leaves a slope under the cliff.
F4 push_from_cliffs(F4 phase, std::uint32_t seed, float least) {
  const F4 whole = floor(phase);
  const U4 hash = scramble(reinterpret_cast<U4>(round_to_int(whole)) * kHashStepX + seed);
  const F4 middle = 0.25F + 0.4F * to_unit(hash);
  const F4 offset = phase - whole - middle;
  const F4 room = offset > 0.0F ? 1.0F - middle : middle;
  const F4 out = abs(offset) / room;
  const F4 fade = offset > 0.0F ? 1.0F - out : square(1.0F - out);
  return offset * fade * mix(splat(least), splat(1.0F), smoothstep(0.35F, 0.85F, to_unit(hash << 12)));
}

/// Beds too thin for this rung to make cliffs of stand out as ribs.
void raise_ribs(Rung& rung, const Heightfield& lift, const Heightfield& slope, const Heightfield& hardness,
                const Country& country) {
  const float cell = rung.cell();
  const std::uint32_t seed = rung_seed(country, rung.window, Use::kRibs);
  const float gain = 2.2F * country.style.beds * cell * std::min(kWidestRib / cell, 1.0F);
  const Heightfield phases =
      map_lanes([&](F4 rock, F4 lifted) { return (rock - lifted) / (1.5F * cell); }, soften(rung.rock, 1.0F), lift);
  rung.rock = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 rock, F4 steepness, F4 hard, F4 patch) {
        const F4 whole = floor(n.centre);
        const U4 bed = reinterpret_cast<U4>(round_to_int(whole)) * kHashStepX + seed;
        const F4 rib = mix(to_signed(scramble(bed)), to_signed(scramble(bed + kHashStepX)), n.centre - whole);
        return rock + gain * rib * min(steepness, splat(0.7F)) * smoothstep(1.3F, 0.8F, n.rise()) *
                          smoothstep(0.1F, 0.8F, hard + 0.7F * patch);
      },
      phases, rung.rock, slope, hardness, rung_noise(country, rung.window, Use::kRibs, 70.0));
}

}  // namespace

double dip_turns(const Country& country) { return to_unit(derive_seed(country.seed, 60)); }

float folded_bed_thickness(const Country& country) { return kThinning * country.bed_thickness; }

Heightfield depths_in_folded_beds(const Heightfield& heights, const Window& window, const Country& country) {
  return map_lanes([top = country.dry.high, thickness = folded_bed_thickness(country)](
                       F4 rock, F4 lifted) { return (top + lifted - rock) / thickness; },
                   heights, folds(window, country));
}

float folded_bed_tone(float depth, const Country& country) {
  constexpr float kStep = 0.02F;
  float tone = -0.15F;
  float phase = -depth;
  for (std::uint32_t set = 0; set < 2; ++set, phase *= kThinning) {
    const F4 pushes = push_from_cliffs(phase + F4{-kStep, kStep}, derive_seed(country.seed, 70 + set), 0.5F);
    tone += (set == 0 ? 0.9F : 0.55F) * (pushes[1] - pushes[0]) / (2.0F * kStep);
  }
  return tone;
}

void expose_beds(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  if (style.beds <= 0.0F || style.bed_dip <= 0.0F) return;
  const float cell = rung.cell();
  const Heightfield lift = folds(rung.window, country);
  const Heightfield loose = rung.looseness();
  raise_ribs(rung, lift, slope, ground.hardness, country);
  float thickness = folded_bed_thickness(country);
  for (int set = 0; thickness > 1.2F * cell; ++set, thickness /= kThinning) {
    if (thickness > 40.0F * cell) continue;
    const float strength = 0.95F * std::min(style.beds * 1.5F, 1.0F) * (set == 0 ? 0.8F : 0.3F);
    const std::uint32_t seed = derive_seed(country.seed, 70 + set);
    const float top = country.dry.high;
    const Heightfield phases =
        map_lanes([&](F4 rock, F4 lifted) { return (rock - lifted - top) / thickness; }, rung.rock, lift);
    const Heightfield pushes = map_neighbourhoods(
        [&](const Neighbourhood& n, F4 hardness, F4 steepness, F4 covered) {
          // A cliff narrower than two samples would be drawn as a saw.
          const F4 resolved = smoothstep(0.42F, 0.2F, n.rise()) * smoothstep(2.6F, 1.2F, n.rise() * (thickness / cell));
          const F4 shown =
              saturate(2.0F * style.beds + 3.0F * (hardness - 0.62F)) * smoothstep(0.02F, 0.25F, steepness);
          return strength * thickness * resolved * shown * (1.0F - covered) *
                 push_from_cliffs(n.centre, seed, set == 0 ? 0.7F : 0.1F);
        },
        phases, ground.hardness, slope, loose);
    update_lanes(
        rung.rock, [&](F4 rock, F4 push) { return rock + push * saturate((rock - country.sea_level) / thickness); },
        pushes);
  }
}

}  // namespace upland
