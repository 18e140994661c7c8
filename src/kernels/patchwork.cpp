#include <array>

#include "core/hash.hpp"
#include "kernels/noise.hpp"

namespace upland {
namespace {

constexpr int kPitch = 48;
constexpr int kSeam = 12;
constexpr int kPieceSide = kPitch + kSeam;
using Weights = std::array<float, kPieceSide + kLanes>;

/// The squares of two that overlap add up to 1.
Weights seam_weights() {
  Weights weights{};
  for (int i = 0; i < kPieceSide; ++i) {
    const auto in = static_cast<float>(std::min({i, kPieceSide - 1 - i, kSeam}));
    weights[i] = in < kSeam ? std::sin(0.5F * kPi * smoothstep(-0.5F, kSeam - 0.5F, in)) : 1.0F;
  }
  return weights;
}

/// `sums` and `values` are the first samples of `rows` rows.
UPLAND_HOT_LOOP void add_piece(float* __restrict sums, int stride, const float* values, const float* across,
                               int columns, const float* down, int rows, float sign) {
  for (int y = 0; y < rows; ++y, sums += stride, values += kSwatchSide) {
    const float gain = sign * down[y];
    for (int x = 0; x < columns; x += kLanes)
      store(sums + x, load(sums + x) + load(values + x) * (load(across + x) * gain));
  }
}

}  // namespace

Heightfield patchwork(const Heightfield& swatch, const Window& window, std::uint32_t seed) {
  static const Weights weights = seam_weights();
  const auto [width, height] = window.size;
  Heightfield sum(window.size);
  for (auto row = floor_divide(window.top - kSeam, kPitch); row * kPitch < window.top + height; ++row) {
    for (auto column = floor_divide(window.left - kSeam, kPitch); column * kPitch < window.left + width; ++column) {
      const std::uint32_t hash = hash_point(seed, column, row);
      constexpr std::uint32_t kPlaces = kSwatchSide - kPieceSide;
      const auto from_x = static_cast<int>((hash >> 1) % kPlaces);
      const auto from_y = static_cast<int>((hash >> 1) / kPlaces % kPlaces);
      const auto left = static_cast<int>(column * kPitch - window.left);
      const auto top = static_cast<int>(row * kPitch - window.top);
      const int first = std::max(-left, 0);
      const int end = std::min(kPieceSide, width - left);
      // The last group of four may run past the window, and there it adds nothing.
      Weights across = weights;
      std::fill(across.begin() + end, across.end(), 0.0F);
      const int skipped = std::max(-top, 0);
      const int rows = std::min(kPieceSide, height - top) - skipped;
      if (end <= first || rows <= 0) continue;
      add_piece(&sum(left + first, top + skipped), width, &swatch(from_x + first, from_y + skipped), &across[first],
                end - first, &weights[skipped], rows, (hash & 1U) != 0 ? 1.0F : -1.0F);
    }
  }
  return sum;
}

}  // namespace upland
