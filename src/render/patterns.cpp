#include "render/patterns.hpp"

#include "core/colour.hpp"
#include "core/hash.hpp"
#include "kernels/fft.hpp"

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
  noise *= static_cast<float>(1.0 / std::sqrt(power));
  return noise;
}

/// The two nearest of a tiling pattern's scattered points.
struct Nearest {
  glm::vec2 offset = glm::vec2(9.0F);   // From the nearest, in cells.
  float margin = 9.0F;                  // How much farther the second is.
  std::uint32_t first = 0, second = 0;  // A number for each.
};

/// After Worley, "A Cellular Texture Basis Function". `at` counts cells, and may be up to one outside the pattern.
Nearest nearest_points(glm::vec2 at, int cells, std::uint32_t seed) {
  Nearest found;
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

gl::Texture make_cell_texture() {
  constexpr int kCells = 32;
  constexpr int kTexels = 8;
  const Picture texels = generate({kCells * kTexels, kCells * kTexels}, [](int x, int y) {
    const Nearest cell = nearest_points(glm::vec2(x, y) / static_cast<float>(kTexels), kCells, 3);
    return Rgba{to_byte(0.93F - glm::length(cell.offset)), to_byte(to_unit(scramble(cell.first))),
                to_byte(0.5F - 0.6F * cell.offset.x), to_byte(0.5F - 0.6F * cell.offset.y)};
  });
  return {texels.size(), {.smooth = true, .tiled = true}, texels.data()};
}

gl::Texture make_rock_texture() {
  constexpr int kSide = 512;
  constexpr int kMask = kSide - 1;
  const Heightfield grit = tiling_noise(kSide, 5, 1.35F);
  Heightfield heights = 1.5F * grit;  // In texels.
  Heightfield tones = 0.05F * grit;
  // Blocks break into smaller blocks, each with a tilt and a shade of its own. Only some of their joints are open.
  for (const int cells : {8, 16, 64}) {
    const float size = 1.0F * kSide / static_cast<float>(cells);
    for (int y = 0; y < kSide; ++y) {
      for (int x = 0; x < kSide; ++x) {
        const glm::vec2 jag(grit((x + 7 * cells) & kMask, y), grit(x, (y + 5 * cells) & kMask));
        const Nearest block =
            nearest_points((glm::vec2(x, y) + std::min(0.05F * size, 2.0F) * jag) / size, cells, 9000U * cells);
        const std::uint32_t own = scramble(block.first);
        const float gap = std::max(to_signed(scramble(block.first ^ block.second)) + 0.35F * jag.x - 0.1F, 0.0F);
        const float joint = saturate(1.0F - block.margin * size / (0.5F + 0.07F * size * gap)) * saturate(3.0F * gap);
        heights(x, y) += size * (0.035F * to_signed(own) +
                                 0.33F * glm::dot(block.offset, {to_signed(own << 8), to_signed(own << 16)})) -
                         joint;
        tones(x, y) += 0.085F * to_signed(own << 4) - (0.12F + 0.007F * size) * joint;
      }
    }
  }
  const Picture texels = generate(heights.size(), [&](int x, int y) {
    const auto at = [&](int east, int south) { return heights((x + east) & kMask, (y + south) & kMask); };
    const float hollow = 0.25F * (at(3, 0) + at(-3, 0) + at(0, 3) + at(0, -3)) - at(0, 0);
    return Rgba{to_byte(0.53F + tones(x, y) - 0.05F * hollow), to_byte(0.5F + 0.02F * at(0, 0)),
                to_byte(0.5F + 0.2F * (at(1, 0) - at(-1, 0))), to_byte(0.5F + 0.2F * (at(0, 1) - at(0, -1)))};
  });
  return {texels.size(), {.smooth = true, .tiled = true}, texels.data()};
}

}  // namespace upland
