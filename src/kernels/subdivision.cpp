#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// `lattice` has the spacing that `halvings` halvings of the wavelength leave.
Heightfield subdivided_lattice(const Window& lattice, int halvings, const SubdivisionOptions& options) {
  const std::uint32_t seed = derive_seed(options.seed, static_cast<std::uint32_t>(halvings));
  const float amplitude = 0.6F * std::exp2(-options.smoothness * static_cast<float>(halvings));
  const auto push = [&](std::int64_t x, std::int64_t y) { return amplitude * to_signed(hash_point(seed, x, y)); };
  if (halvings == 0)
    return generate(lattice.size, [&](int x, int y) { return push(lattice.left + x, lattice.top + y); });

  const Window parent{{lattice.size.width / 2 + 4, lattice.size.height / 2 + 4},
                      2 * lattice.spacing,
                      floor_divide(lattice.left, 2) - 1,
                      floor_divide(lattice.top, 2) - 1};
  const Heightfield coarse = subdivided_lattice(parent, halvings - 1, options);
  const auto corner = [&](std::int64_t x, std::int64_t y) {
    return coarse(static_cast<int>((x >> 1) - parent.left), static_cast<int>((y >> 1) - parent.top));
  };
  const auto centre = [&](std::int64_t x, std::int64_t y) {
    return 0.25F * (corner(x - 1, y - 1) + corner(x + 1, y - 1) + corner(x - 1, y + 1) + corner(x + 1, y + 1)) +
           push(x, y);
  };
  return generate(lattice.size, [&](int column, int row) {
    const std::int64_t x = lattice.left + column;
    const std::int64_t y = lattice.top + row;
    if (options.method == Subdivision::kRandomSquares) return corner(x, y) + push(x, y);
    const std::int64_t odd_x = x & 1;
    const std::int64_t odd_y = y & 1;
    if (odd_x == odd_y) return odd_x == 0 ? corner(x, y) : centre(x, y);
    const float ends = 0.5F * (corner(x - odd_x, y - odd_y) + corner(x + odd_x, y + odd_y));
    if (options.method == Subdivision::kMidpoint) return ends + push(x, y);
    return 0.5F * ends + 0.25F * (centre(x - odd_y, y - odd_x) + centre(x + odd_y, y + odd_x)) + 0.7F * push(x, y);
  });
}

}  // namespace

Heightfield subdivide(const Window& window, const SubdivisionOptions& options) {
  const int halvings =
      std::clamp(round_to_int(std::log2(options.wavelength / window.spacing)), 0, options.max_halvings);
  if (halvings == 0 && options.wavelength < 0.5 * window.spacing) return Heightfield(window.size);  // Too fine to show.
  const Window lattice = window.covering(std::ldexp(options.wavelength, -halvings), 2);
  return reproject(subdivided_lattice(lattice, halvings, options), lattice, window);
}

}  // namespace upland
