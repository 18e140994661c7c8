#include "land/rung.hpp"

#include <map>
#include <numeric>

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"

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

Rung Rung::covered(const Window& window, const Heightfield& heights, const Heightfield& loose) {
  const auto cell = static_cast<float>(window.spacing);
  const float thinnest = 0.125F * cell;
  // A floor runs on level under its wall. If it rose with the wall and then dropped, enlarging would make a bank of it.
  const Heightfield open = map_lanes([](F4 cover) { return smoothstep(0.3F, 0.5F, cover); }, loose);
  return {
      window,
      map_lanes([&](F4 height, F4 cover) { return height - thinnest * saturate(2.0F * cover - 1.0F); }, heights, loose),
      map_lanes(
          [&](F4 height, F4 is_open, F4 sum, F4 weight) {
            const F4 hidden = mix(height - kHiddenFill * cell, min(sum / max(weight, splat(1e-6F)), height - thinnest),
                                  smoothstep(0.0F, 0.01F, weight));
            return mix(hidden, height, is_open);
          },
          heights, open, soften(heights * open, 1.8F), soften(open, 1.8F))};
}

void Rung::settle_to(const Heightfield& heights) {
  update_lanes(
      fill, [](F4 own, F4 bedrock, F4 height) { return height > bedrock ? height : min(own, height); }, rock, heights);
  update_lanes(
      rock, [](F4 own, F4 height) { return min(own, height); }, heights);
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
  constexpr double kLongest = 3000.0;  // Metres.
  constexpr double kFewest = 3.0;      // Waves to the extent.
  constexpr float kContrast = 2.0F;
  Heightfield hardness =
      broad_noise(derive_seed(country.seed, 50), window, std::min(kLongest, country.extent / kFewest), 3);
  update_lanes(hardness, [&](F4 noise) { return saturate(0.5F + kContrast * country.variety * noise); });
  return hardness;
}

Heightfield soften(const Heightfield& field, float sigma) { return convolve(field, soft_kernel(sigma)); }

Heightfield highest_around(const Heightfield& field) {
  return map_neighbourhoods(
      [](const Neighbourhood& n) {
        return max(max(max(n.west, n.east), max(n.north, n.south)),
                   0.5F * (n.centre + max(max(n.north_west, n.north_east), max(n.south_west, n.south_east))));
      },
      field);
}

Heightfield face_rises(const Heightfield& heights, float sigma) {
  const Heightfield rises = map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, heights);
  return soften(highest_around(highest_around(rises)), sigma);
}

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
