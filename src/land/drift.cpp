#include "land/drift.hpp"

#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

constexpr double kDriftWavelength = 520e3;
constexpr double kDriftLattice = 4e3;
constexpr float kDriftOnset = 130e3F;  // From none to all of it.

/// It reaches past the land that is fitted to the model's edge.
double home_radius(const Country& country) { return 2.2 * country.extent + 30e3; }

void blend_style(Style& style, const Style& other, float share) {
  for (std::size_t i = 0; i < style.octaves.size(); ++i)
    style.octaves[i] = mix_fields(style.octaves[i], other.octaves[i], share);
  style.main_valleys = mix_fields(style.main_valleys, other.main_valleys, share);
  for (const auto part : {&Style::main_valley_share, &Style::wall_slope, &Style::scree, &Style::ice})
    style.*part = mix(style.*part, other.*part, share);
}

}  // namespace

Heightfield Drift::home() const {
  return map_lanes([](F4 a, F4 b, F4 c, F4 d) { return 1.0F - a - b - c - d; }, glacial, badlands, hills, folded);
}

Heightfield Drift::relief() const {
  return map_lanes([](F4 dry, F4 soft, F4 bent) { return 1.0F - 0.55F * dry - 0.68F * soft - 0.25F * bent; }, badlands,
                   hills, folded);
}

bool drifts_on(const Country& country, const Window& window) {
  const Bounds bounds = Bounds::of(window).grown(2.0 * std::max(kDriftLattice, window.spacing));
  return country.drift > 0.0F &&
         std::hypot(std::max(-bounds.west, bounds.east), std::max(-bounds.north, bounds.south)) > home_radius(country);
}

Drift drift_on(const Country& country, const Window& window) {
  if (!drifts_on(country, window)) {
    const Heightfield none(window.size);
    return {none, none, none, none, none, none};
  }
  const Window lattice = window.covering(std::max(kDriftLattice, window.spacing), 1);
  const Heightfield away = generate(lattice.size, [&](int x, int y) {
    const double out = std::hypot(lattice.x(x), lattice.y(y)) - home_radius(country);
    return country.drift * smoothstep(0.0F, kDriftOnset, static_cast<float>(out));
  });
  const auto noise = [&](std::uint32_t use) {
    return synthesise_noise(lattice,
                            {.seed = derive_seed(country.seed, use), .wavelength = kDriftWavelength, .octaves = 2});
  };
  const Heightfield warm = noise(95);
  const Heightfield wet = noise(96);
  const Heightfield rock = noise(97);
  const auto scaled = [&](const Heightfield& field, float most) {
    return reproject(map_lanes([most](F4 value, F4 out) { return most * value * out; }, field, away), lattice, window,
                     Interpolation::kBilinear);
  };
  Heightfield left(lattice.size, 1.0F);
  const auto take = [&](const Heightfield& field, float sign) {
    const Heightfield share =
        map_lanes([sign](F4 value, F4 rest) { return rest * smoothstep(0.08F, 0.36F, sign * value); }, field, left);
    left -= share;
    return scaled(share, 1.0F);
  };
  return {scaled(warm, 17.0F), scaled(wet, 3.2F), take(warm, -0.7F),
          take(wet, -0.7F),    take(rock, 1.0F),  take(rock, -1.0F)};
}

Country drifted(const Country& country, const Window& window) {
  const Window middle = window.part(window.size.width / 2, window.size.height / 2, {1, 1});
  if (!drifts_on(country, middle)) return country;
  const Drift drift = drift_on(country, middle);
  Country changed = country;
  Style& style = changed.style;
  float sum = drift.home()[0];
  for (const auto& [name, share] : {std::pair{"glacial", drift.glacial[0]},
                                    {"badlands", drift.badlands[0]},
                                    {"hills", drift.hills[0]},
                                    {"folded", drift.folded[0]}}) {
    sum += share;
    if (share > 0.0F) blend_style(style, style_named(name), std::min(share / sum, 1.0F));
  }
  // Beds keep one dip, or neighbouring blocks would not agree where they run. Level ones are no part of a block.
  const Style& folded = style_named("folded");
  if (style.bed_dip > 0.0F) {
    style.beds *= drift.home()[0] + drift.folded[0];
  } else if (style.beds == 0.0F) {
    style.bed_dip = folded.bed_dip;
    style.beds = folded.beds * drift.folded[0];
  }
  return changed;
}

}  // namespace upland
