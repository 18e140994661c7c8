#include "render/patterns.hpp"

#include "core/colour.hpp"
#include "core/hash.hpp"
#include "kernels/spectral.hpp"

namespace upland {
namespace {

/// Noise with a spread of one, and no waves longer than about half of its side.
Heightfield tiling_noise(int side, std::uint32_t seed, float beta) {
  Spectrum spectrum = white_spectrum({side, side}, seed);
  filter_frequencies(spectrum, {.beta = beta, .falloff = 1.0F / square(0.45F * static_cast<float>(side))});
  for (const int x : {0, 1, 2, side - 2, side - 1}) {
    for (int y = 0; y <= 2; ++y) {
      spectrum.real(x, y) *= 0.3F;
      spectrum.imaginary(x, y) *= 0.3F;
    }
  }
  Heightfield noise = inverse_fft(std::move(spectrum));
  double power = 0.0;
  for (const float value : noise) power += square<double>(value) / noise.count();
  update_lanes(noise, [scale = static_cast<float>(1.0 / std::sqrt(power))](F4 value) { return value * scale; });
  return noise;
}

}  // namespace

gl::Texture make_noise_texture() {
  constexpr int kSide = 256;
  const Heightfield first = tiling_noise(kSide, 1, 1.7F);
  const Heightfield second = tiling_noise(kSide, 2, 1.45F);
  const auto at = [&](int x, int y) { return first((x + kSide) % kSide, (y + kSide) % kSide); };
  const Picture texels = generate(first.size(), [&](int x, int y) {
    return Rgba{to_byte(0.5F + 0.14F * first(x, y)), to_byte(0.5F + 0.14F * second(x, y)),
                to_byte(0.5F + 0.36F * (at(x + 1, y) - at(x - 1, y))),
                to_byte(0.5F + 0.36F * (at(x, y + 1) - at(x, y - 1)))};
  });
  return {texels.size(), {.smooth = true, .tiled = true}, texels.data()};
}

/// After Worley, "A Cellular Texture Basis Function".
gl::Texture make_cell_texture() {
  constexpr int kCells = 32;
  constexpr int kTexels = 8;
  const Picture texels = generate({kCells * kTexels, kCells * kTexels}, [](int x, int y) {
    glm::vec2 offset(9.0F);
    std::uint32_t nearest = 0;
    for (int around = 0; around < 9; ++around) {
      const glm::ivec2 cell = glm::ivec2(x, y) / kTexels + glm::ivec2(around % 3, around / 3) - 1;
      const std::uint32_t hash = hash_point(3, cell.x & (kCells - 1), cell.y & (kCells - 1));
      const glm::vec2 from = glm::vec2(x, y) / static_cast<float>(kTexels) - glm::vec2(cell) -
                             glm::vec2(to_unit(hash), to_unit(hash << 12));
      if (glm::length(from) >= glm::length(offset)) continue;
      offset = from;
      nearest = scramble(hash);
    }
    return Rgba{to_byte(0.93F - glm::length(offset)), to_byte(to_unit(nearest)), to_byte(0.5F - 0.6F * offset.x),
                to_byte(0.5F - 0.6F * offset.y)};
  });
  return {texels.size(), {.smooth = true, .tiled = true}, texels.data()};
}

}  // namespace upland
