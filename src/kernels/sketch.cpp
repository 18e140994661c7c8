#include "kernels/sketch.hpp"

#include <array>

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"

namespace upland {

namespace {

template <class Sample>
auto sample_warped(Size size, std::uint32_t seed, float reach, const Sample& sample) {
  const auto push = [&](std::uint32_t use) {
    return synthesise_noise(
        {size},
        {.seed = derive_seed(seed, use), .wavelength = 0.11 * size.longer(), .octaves = 5, .persistence = 0.58F});
  };
  const Heightfield east = push(11);
  const Heightfield south = push(12);
  return generate(size, [&](int x, int y) {
    return sample(static_cast<float>(x) + reach * east(x, y), static_cast<float>(y) + reach * south(x, y));
  });
}

}  // namespace

FlatLevels find_flat_levels(const Heightfield& image) {
  constexpr std::size_t kMaxLevels = 12;
  constexpr int kSpread = 3;  // A JPEG's flat colours waver by this many greys.
  std::array<int, 256> counts{};
  int total = 0;
  const int stride = 1 + image.size().longer() / 1024;
  for (int y = 0; y < image.height(); y += stride) {
    for (int x = 0; x < image.width(); x += stride, ++total) {
      const int grey = to_byte(image(x, y));
      if (grey == to_byte(image.clamped(x + 1, y)) && grey == to_byte(image.clamped(x, y + 1))) ++counts[grey];
    }
  }
  FlatLevels flat;
  while (flat.levels.size() < kMaxLevels) {
    const auto peak = static_cast<int>(std::max_element(counts.begin(), counts.end()) - counts.begin());
    if (counts[peak] * 1000 <= total) break;
    // A gradient has as many samples of the next grey as of this one; a flat area does not.
    int near = 0;
    const int own = counts[peak];
    for (int grey = std::max(peak - kSpread, 0); grey <= std::min(peak + kSpread, 255); ++grey)
      near += std::exchange(counts[grey], 0);
    flat.levels.push_back(static_cast<float>(peak) / 255.0F);
    if (2 * own > near) flat.coverage += static_cast<float>(near) / static_cast<float>(total);
  }
  std::sort(flat.levels.begin(), flat.levels.end());
  return flat;
}

Heightfield warp_by_noise(const Heightfield& field, std::uint32_t seed, float reach) {
  return sample_warped(field.size(), seed, reach, [&](float x, float y) { return bilinear(field, x, y); });
}

ByteGrid warp_by_noise(const ByteGrid& labels, std::uint32_t seed, float reach) {
  return sample_warped(labels.size(), seed, reach,
                       [&](float x, float y) { return labels.clamped(round_to_int(x), round_to_int(y)); });
}

Heightfield slopes_from_sketch(const Heightfield& sketch, const std::vector<float>& levels,
                               const SketchOptions& options) {
  if (levels.size() < 2) return sketch;
  const auto side = static_cast<float>(sketch.size().longer());
  const float width = std::max(options.slope_width * side, 0.5F);
  const auto distance_inside = [&](std::size_t level) {
    return blur(signed_distance(sketch, 0.5F * (levels[level - 1] + levels[level])), 0.004F * side + 0.5F);
  };
  // People draw lowland well clear of black, to be able to see it, but mean it to be low.
  const auto height_of = [&](std::size_t level) {
    return std::pow((levels[level] - levels.front()) / (levels.back() - levels.front()), 1.3F);
  };
  const auto step_up_to = [&](std::size_t level) { return height_of(level) - height_of(level - 1); };
  // From -1 to 1, with tails long enough that no plateau is quite level.
  const auto ease = [](F4 t) { return 0.75F * t / sqrt(1.0F + t * t) + 0.25F * t / (4.0F + abs(t)); };

  const auto rise = [&, plain = options.coast_width * side](F4 inland) {
    const F4 steep = ease(inland / (1.3F * width));
    return plain > width ? 0.1F * steep + 0.9F * ease(inland * abs(inland) / (plain * (0.4F * plain + abs(inland))))
                         : steep;
  };

  Heightfield surface(sketch.size());
  for (std::size_t level = options.inland.empty() ? 1 : 2; level < levels.size(); ++level) {
    update_lanes(
        surface,
        [&, step = step_up_to(level)](F4 sum, F4 inside) { return sum + step * (0.5F + 0.5F * ease(inside / width)); },
        distance_inside(level));
  }
  surface = warp_by_noise(surface, options.seed, kOutlineReach * side * options.outline);
  if (!options.inland.empty()) {
    update_lanes(
        surface,
        [&, step = step_up_to(1)](F4 sum, F4 inland) {
          const F4 land = sum * ease(2.5F * inland / width) + step * rise(inland);
          const F4 bed = ease(inland / (2.5F * width));
          return options.sea_level + (inland > 0.0F ? land * (1.0F - options.sea_level) : bed * options.sea_level);
        },
        options.inland);
  }
  return surface;
}

Heightfield remove_terraces(const Heightfield& image, float step) {
  Heightfield surface = image;
  for (const float sigma : {16.0F, 8.0F, 4.0F, 4.0F, 2.0F, 2.0F, 1.0F, 1.0F}) {
    surface = blur(surface, sigma);
    update_lanes(
        surface, [step](F4 smooth, F4 given) { return given + clamp(smooth - given, -0.5F * step, 0.5F * step); },
        image);
  }
  return surface;
}

}  // namespace upland
