#include "assets/textures.hpp"
#include "core/colour.hpp"
#include "core/hash.hpp"
#include "kernels/fft.hpp"

namespace upland {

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
  noise *= static_cast<float>(1.0 / std::sqrt(power));
  return noise;
}

NearestPoints nearest_points(glm::vec2 at, int cells, std::uint32_t seed) {
  NearestPoints found;
  glm::vec2 squares(81.0F);
  for (int around = 0; around < 9; ++around) {
    const glm::ivec2 cell = glm::ivec2(at + 2.0F) + glm::ivec2(around % 3, around / 3) - 3;
    const std::uint32_t hash =
        scramble(seed + static_cast<std::uint32_t>((cell.x & (cells - 1)) + cells * (cell.y & (cells - 1))));
    const glm::vec2 from = at - glm::vec2(cell) - glm::vec2(to_unit(hash), to_unit(hash << 12));
    const float own = glm::dot(from, from);
    if (own < squares.x) {
      found = {from, 0.0F, hash, found.first};
      squares = {own, squares.x};
    } else if (own < squares.y) {
      found.second = hash;
      squares.y = own;
    }
  }
  found.margin = std::sqrt(squares.y) - std::sqrt(squares.x);
  return found;
}

Picture draw_noise_pattern() {
  constexpr int kSide = 256;
  const Heightfield first = tiling_noise(kSide, 1, 1.7F);
  const Heightfield second = tiling_noise(kSide, 2, 1.45F);
  const auto at = [&](int x, int y) { return first((x + kSide) % kSide, (y + kSide) % kSide); };
  return generate(first.size(), [&](int x, int y) {
    return Rgba{to_byte(0.5F + 0.14F * first(x, y)), to_byte(0.5F + 0.14F * second(x, y)),
                to_byte(0.5F + 0.36F * (at(x + 1, y) - at(x - 1, y))),
                to_byte(0.5F + 0.36F * (at(x, y + 1) - at(x, y - 1)))};
  });
}

Picture draw_cell_pattern() {
  constexpr int kCells = 32;
  constexpr int kTexels = 8;
  return generate({kCells * kTexels, kCells * kTexels}, [](int x, int y) {
    const NearestPoints cell = nearest_points(glm::vec2(x, y) / static_cast<float>(kTexels), kCells, 3);
    return Rgba{to_byte(0.93F - glm::length(cell.offset)), to_byte(to_unit(scramble(cell.first))),
                to_byte(0.5F - 0.6F * cell.offset.x), to_byte(0.5F - 0.6F * cell.offset.y)};
  });
}

}  // namespace upland
