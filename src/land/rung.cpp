#include "land/rung.hpp"

#include <map>
#include <numeric>

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// A swatch holds too few of any longer waves.
constexpr double kLongestSewnCells = 12.0;

HalfKernel soft_kernel(float sigma) {
  HalfKernel kernel = gaussian_kernel(1.05F * sigma);
  kernel.resize(std::min<std::size_t>(kernel.size(), round_to_int(2.3F * sigma) + 1));
  const float sum = 2.0F * std::accumulate(kernel.begin(), kernel.end(), 0.0F) - kernel[0];
  for (float& weight : kernel) weight /= sum;
  return kernel;
}

/// The processes ask for only a handful of kinds.
const Heightfield& swatch_of(double cells, int octaves) {
  static std::map<double, Heightfield> swatches;
  Heightfield& swatch = swatches[cells + 100.0 * octaves];
  if (swatch.empty()) swatch = broad_noise(1, {{kSwatchSide, kSwatchSide}}, cells, octaves);
  return swatch;
}

}  // namespace

Rung Rung::bare(const Window& window, Heightfield rock) {
  Heightfield fill =
      map_lanes([depth = kHiddenFill * static_cast<float>(window.spacing)](F4 top) { return top - depth; }, rock);
  return {window, std::move(rock), std::move(fill), Heightfield(window.size)};
}

Heightfield Rung::heights() const { return max(rock, fill); }

Heightfield Rung::looseness() const {
  return map_lanes([scale = 4.0F / cell()](F4 bedrock, F4 cover) { return saturate(0.5F + (cover - bedrock) * scale); },
                   rock, fill);
}

Heightfield Rung::smoothed(const Heightfield& field, float sigma) const {
  if (!is_fine || sigma < 1.75F) return soften(field, sigma);
  const float left = 0.25F * (sigma * sigma - kPyramidVariance);
  return convolve_halved(field, left < 0.6F ? HalfKernel{1.0F - left, 0.5F * left} : soft_kernel(std::sqrt(left)));
}

Heightfield Rung::blurred(const Heightfield& field, float sigma) const {
  return is_fine ? convolve_halved(field, gaussian_kernel(0.5F * std::sqrt(sigma * sigma - kPyramidVariance)))
                 : blur(field, sigma);
}

void Rung::impose(const Heightfield& given, const Heightfield& loose, const Heightfield& share) {
  const float depth = kHiddenFill * cell();
  update_lanes(
      rock,
      [&](F4 own, F4 height, F4 cover, F4 part) {
        return mix(own, height - 0.125F * cell() * saturate(2.0F * cover - 1.0F), part);
      },
      given, loose, share);
  // A floor runs on level under its wall. If it rose with the wall and then dropped, enlarging would make a bank of it.
  const Heightfield open = map_lanes([](F4 cover) { return smoothstep(0.3F, 0.5F, cover); }, loose);
  update_lanes(
      fill,
      [&](F4 own, F4 height, F4 is_open, F4 sum, F4 weight, F4 part) {
        const F4 hidden = mix(height - depth, min(sum / max(weight, splat(1e-6F)), height - 0.125F * cell()),
                              smoothstep(0.0F, 0.01F, weight));
        return mix(own, mix(hidden, height, is_open), part);
      },
      given, open, soften(given * open, 1.8F), soften(open, 1.8F), share);
}

void Rung::raise(const Heightfield& change) {
  for (Heightfield* surface : {&rock, &fill}) *surface += change;
}

void Rung::raise_rock(const Heightfield& change) {
  update_lanes(
      fill, [](F4 own, F4 more, F4 broad, F4 loose) { return own + mix(more, broad, saturate(3.0F * loose)); }, change,
      soften(change, 3.0F),
      soften(map_lanes([](F4 bedrock, F4 cover) { return cover > bedrock ? splat(1.0F) : F4{}; }, rock, fill), 1.5F));
  rock += change;
}

Heightfield rock_hardness(const Country& country, const Window& window) {
  Heightfield hardness = broad_noise(derive_seed(country.seed, 50), window, 3500.0, 3);
  update_lanes(hardness, [&](F4 noise) { return saturate(0.5F + 1.3F * country.variety * noise); });
  return hardness;
}

Heightfield soften(const Heightfield& field, float sigma) { return convolve(field, soft_kernel(sigma)); }

std::uint32_t rung_seed(const Country& country, const Window& window, Use use) {
  return derive_seed(derive_seed(country.seed, static_cast<std::uint32_t>(use)),
                     static_cast<std::uint32_t>(round_to_int(std::log2(country.extent / window.spacing))));
}

Heightfield rung_noise(const Country& country, const Window& window, Use use, double cells, int octaves) {
  if (is_fine_rung(country, window) && cells <= kLongestSewnCells)
    return patchwork(swatch_of(cells, octaves), window, rung_seed(country, window, use));
  return broad_noise(rung_seed(country, window, use), window, cells * window.spacing, octaves);
}

Heightfield broad_noise(std::uint32_t seed, const Window& window, double wavelength, int octaves) {
  const NoiseOptions options{.seed = seed, .wavelength = wavelength, .octaves = octaves, .persistence = 0.55F};
  // Long waves are cheaper to make on a coarser lattice.
  const int halvings =
      std::min(static_cast<int>(std::floor(std::log2(wavelength / window.spacing) + 0.2)) - octaves - 1, 4);
  if (halvings < 1) return synthesise_noise(window, options);
  const Window coarse = window.covering(std::ldexp(window.spacing, halvings), 2);
  return reproject(synthesise_noise(coarse, options), coarse, window);
}

}  // namespace upland
