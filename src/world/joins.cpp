#include "world/joins.hpp"

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/rbf.hpp"

namespace upland {
namespace {

constexpr int kCentresAcross = 24;  // Over three tiles.
constexpr int kPatchCells = 24;     // To a tile, where an RBF is evaluated.
constexpr int kPatchSide = 3 * kPatchCells / 2 + 5;

/// Sums piece(tile x, tile y, part of the lattice), fading from tile to tile over `overlap` of a tile's side.
template <class Piece>
Heightfield cross_fade(const Window& lattice, double tile_size, float overlap, const Piece& piece) {
  const std::int64_t cells = round_to_int(tile_size / lattice.spacing);
  const auto reach = static_cast<std::int64_t>(0.5F * overlap * static_cast<float>(cells));
  const auto weight = [&](std::int64_t offset) {
    const auto rise = [&](std::int64_t at) {
      return reach == 0 ? (at >= 0 ? 1.0F : 0.0F)
                        : smoothstep(-1.0F, 1.0F, static_cast<float>(at) / static_cast<float>(reach));
    };
    return rise(offset) - rise(offset - cells);
  };
  const auto tile_at = [&](std::int64_t index) { return floor_divide(index + cells / 2, cells); };
  const std::int64_t right = lattice.left + lattice.size.width;
  const std::int64_t bottom = lattice.top + lattice.size.height;
  Heightfield sum(lattice.size);
  for (std::int64_t ty = tile_at(lattice.top - reach); ty <= tile_at(bottom - 1 + reach); ++ty) {
    for (std::int64_t tx = tile_at(lattice.left - reach); tx <= tile_at(right - 1 + reach); ++tx) {
      const std::int64_t west = tx * cells - cells / 2;
      const std::int64_t north = ty * cells - cells / 2;
      Window part{{}, lattice.spacing, std::max(lattice.left, west - reach), std::max(lattice.top, north - reach)};
      part.size = {static_cast<int>(std::min(right, west + cells + reach) - part.left),
                   static_cast<int>(std::min(bottom, north + cells + reach) - part.top)};
      const Heightfield values = piece(tx, ty, part);
      for (int y = 0; y < part.size.height; ++y) {
        float* row = &sum(static_cast<int>(part.left - lattice.left), static_cast<int>(part.top - lattice.top) + y);
        for (int x = 0; x < part.size.width; ++x)
          row[x] += values(x, y) * (weight(part.left + x - west) * weight(part.top + y - north));
      }
    }
  }
  return sum;
}

/// Scattered centres over 3×3 tiles, in tiles from the middle one's centre. Every tile has the same pattern, so one
/// factored system serves the whole world, and neighbouring patches share their samples.
const MultiquadricRbf& scattered_rbf() {
  static const MultiquadricRbf rbf = [] {
    constexpr int kPerTile = kCentresAcross / 3;
    std::vector<RbfCentre> centres;
    for (int y = 0; y < kCentresAcross; ++y) {
      for (int x = 0; x < kCentresAcross; ++x) {
        const std::uint32_t hash = hash_point(7, x % kPerTile, y % kPerTile);
        centres.push_back({(static_cast<float>(x) + 0.5F + 0.35F * to_signed(hash)) / kPerTile - 1.5F,
                           (static_cast<float>(y) + 0.5F + 0.35F * to_signed(scramble(hash))) / kPerTile - 1.5F});
      }
    }
    return MultiquadricRbf(centres, 0.9F * kPerTile);
  }();
  return rbf;
}

}  // namespace

Heightfield JoinedTiles::tile(std::int64_t x, std::int64_t y, const Window& lattice) const {
  return subdivide(lattice,
                   {hash_point(options_.seed, x, y), options_.method, options_.tile_size / 4.0, options_.smoothness});
}

Heightfield JoinedTiles::side_by_side(const Window& lattice) const {
  return cross_fade(lattice, options_.tile_size, 0.0F,
                    [&](std::int64_t x, std::int64_t y, const Window& part) { return tile(x, y, part); });
}

Heightfield JoinedTiles::rbf_patch(std::int64_t x, std::int64_t y, const Window& lattice) {
  const Window local{{kPatchSide, kPatchSide}, 1.0 / kPatchCells, -kPatchSide / 2, -kPatchSide / 2};
  const auto patch = patches_.get({x, y}, [&] {
    const Heightfield tiles = side_by_side({{49, 49}, options_.tile_size / 16.0, 16 * x - 24, 16 * y - 24});
    if (options_.join == Join::kGaussianRbf) {
      const AxisMap axis{kCentresAcross, kPatchSide, (local.x(0) + 1.5) * 8.0 - 0.5, local.spacing * 8.0};
      return interpolate_gaussian_rbf(
          generate({kCentresAcross, kCentresAcross}, [&](int i, int j) { return tiles(2 * i + 1, 2 * j + 1); }), axis,
          axis);
    }
    std::vector<float> values;
    for (const RbfCentre& centre : scattered_rbf().centres())
      values.push_back(bilinear(tiles, 16.0F * centre.x + 24.0F, 16.0F * centre.y + 24.0F));
    return scattered_rbf().interpolate(values, local);
  });
  return reproject(
      *patch, {local.size, options_.tile_size / kPatchCells, x * kPatchCells + local.left, y * kPatchCells + local.top},
      lattice);
}

Heightfield JoinedTiles::surface(const Window& lattice) {
  const auto feathered = [&](const Window& window) {
    return cross_fade(window, options_.tile_size, 0.5F,
                      [&](std::int64_t x, std::int64_t y, const Window& part) { return tile(x, y, part); });
  };
  const auto share = static_cast<float>(options_.tile_size / lattice.spacing / kCells);
  if (options_.join == Join::kNone) return side_by_side(lattice);
  // With only a few cells to a tile, every join looks alike.
  if (options_.join == Join::kFeather || share < 0.06F) return feathered(lattice);
  const bool blends = options_.join == Join::kBlend;
  const HalfKernel kernel = gaussian_kernel((blends ? 8.0F : 4.0F) * share);
  const int radius = static_cast<int>(kernel.size());
  Heightfield smooth =
      blends ? crop(convolve(side_by_side(lattice.grown(radius)), kernel), radius, radius, lattice.size)
             : cross_fade(lattice, options_.tile_size, 0.5F,
                          [&](std::int64_t x, std::int64_t y, const Window& part) { return rbf_patch(x, y, part); });
  if (!options_.keeps_detail) return smooth;
  const Heightfield whole = feathered(lattice.grown(radius));
  smooth += crop(whole - convolve(whole, kernel), radius, radius, lattice.size);
  return smooth;
}

}  // namespace upland
