#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

constexpr float kSlipSlope = 0.6494F;  // 33°.
/// From crest to crest, in heights.
constexpr float kSpacing = 7.0F;

/// One generation of dunes.
struct Wind {
  std::uint32_t seed;
  double east, south;  // Where it blows to; of unit length.
  float height;

  Wind(std::uint32_t own_seed, double bearing, float dune_height)
      : seed(own_seed), east(std::cos(bearing)), south(std::sin(bearing)), height(dune_height) {}

  [[nodiscard]] float wavelength() const { return kSpacing * height; }
  [[nodiscard]] Heightfield noise(const Window& window, std::uint32_t use, double wavelengths, int octaves = 1) const {
    // Slopes are taken of it, so it is made on a lattice that is fine for its length.
    const NoiseOptions options{
        .seed = derive_seed(seed, use), .wavelength = wavelengths * wavelength(), .octaves = octaves};
    const int halvings = std::min(static_cast<int>(std::log2(options.wavelength / window.spacing)) - octaves - 3, 4);
    if (halvings < 1) return synthesise_noise(window, options);
    const Window coarse = window.covering(std::ldexp(window.spacing, halvings), 2);
    return reproject(synthesise_noise(coarse, options), coarse, window, Interpolation::kBSpline);
  }
  /// From 1 to 0, as the dunes become too small for the window.
  [[nodiscard]] float presence(const Window& window) const {
    return smoothstep(0.4F, 0.15F, static_cast<float>(window.spacing) / wavelength());
  }
};

F4 nearest_turn(F4 turns) { return turns - floor(turns + 0.5F); }

/// The angle of (x, y) in turns, from -0.5 to 0.5, to within 0.00002.
F4 turns_of(F4 x, F4 y) {
  const F4 ratio = min(abs(x), abs(y)) / (max(abs(x), abs(y)) + 1e-20F);
  const F4 r2 = ratio * ratio;
  F4 turns = ratio * (0.99921F + r2 * (-0.32118F + r2 * (0.14627F - 0.03890F * r2))) / (2.0F * kPi);
  turns = abs(y) > abs(x) ? 0.25F - turns : turns;
  turns = x < 0.0F ? 0.5F - turns : turns;
  return y < 0.0F ? -turns : turns;
}

/// How many crests lie upwind of each sample, less a whole number. The angle of a pair of noises is added, so crests
/// fork or end wherever both are zero (after Tricard and others, "Procedural Phasor Noise").
Heightfield crest_phases(const Window& window, const Wind& wind, const Heightfield& real,
                         const Heightfield& imaginary) {
  const Heightfield bends = map_lanes([](F4 bend, F4 a, F4 b) { return 0.5F * bend + turns_of(a, b); },
                                      wind.noise(window, 2, 3.5), real, imaginary);
  const Heightfield scallops = wind.noise(window, 3, 2.2);
  return generate(window.size, [&](int x, int y) {
    const double across =
        (window.y(y) * wind.east - window.x(x) * wind.south) / (1.5F * wind.wavelength()) + 0.9F * scallops(x, y);
    const float lobe = 2.0F * static_cast<float>(across - std::floor(across)) - 1.0F;
    const double phase = (window.x(x) * wind.east + window.y(y) * wind.south) / wind.wavelength() + bends(x, y) +
                         0.33F * (1.0F - lobe * lobe * (1.25F - 0.25F * square(square(lobe * lobe))));
    return static_cast<float>(phase - std::floor(phase));
  });
}

/// Transverse ridges on `ground`: a long rise, a brink, and a slip face. `supply` scales their height.
Heightfield ridges(const Heightfield& ground, const Heightfield& supply, const Window& window, const Wind& wind) {
  Heightfield real = wind.noise(window, 0, 2.4);
  real += 0.15F;
  const Heightfield imaginary = wind.noise(window, 1, 2.4);
  const float presence = wind.presence(window);
  const Heightfield tops = map_lanes(
      [&](F4 a, F4 b, F4 share, F4 peak) {
        const F4 strength = a * a + b * b;
        return wind.height * share * strength / (strength + 0.04F) * (0.75F + 0.3F * peak);
      },
      real, imaginary, supply, wind.noise(window, 4, 1.3));
  const auto cell = static_cast<float>(window.spacing);
  return map_neighbourhoods(
      [&](const Neighbourhood& n, F4 top, F4 rise_east, F4 rise_south) {
        const F4 east = 0.5F * (nearest_turn(n.east - n.centre) + nearest_turn(n.centre - n.west));
        const F4 south = 0.5F * (nearest_turn(n.south - n.centre) + nearest_turn(n.centre - n.north));
        const F4 rate = sqrt(east * east + south * south) + 1e-9F;
        // The ground's own slope is part of the face's.
        const F4 fall =
            max(kSlipSlope * cell + (rise_east * east + rise_south * south) / rate, splat(0.1F * cell)) / rate;
        const F4 rise = n.centre * n.centre * (2.3F - 1.3F * n.centre);
        return mix(0.4F * top, min(top * rise, fall * (1.0F - n.centre)), presence);
      },
      crest_phases(window, wind, real, imaginary), tops,
      map_neighbourhoods([](const Neighbourhood& n) { return n.rise_east(); }, ground),
      map_neighbourhoods([](const Neighbourhood& n) { return n.rise_south(); }, ground));
}

/// Lone crescents. Each is a dome, with a cone cut out of its lee at the angle of repose.
Heightfield barchans(const Window& window, const Wind& wind, float share) {
  Heightfield sand(window.size);
  const double pitch = 0.9 * wind.wavelength();
  const float presence = wind.presence(window);
  if (presence == 0.0F) return sand;
  const Window sites = window.covering(pitch, 1);
  for (int i = 0; i < sites.size.count(); ++i) {
    const int column = i % sites.size.width;
    const int row = i / sites.size.width;
    const std::uint32_t hash = hash_point(wind.seed, sites.left + column, sites.top + row);
    const auto random = [hash](std::uint32_t use) { return to_unit(derive_seed(hash, use)); };
    if (random(0) > share) continue;
    const double centre_x = sites.x(column) + 0.75 * pitch * (random(1) - 0.5);
    const double centre_y = sites.y(row) + 0.75 * pitch * (random(2) - 0.5);
    const float height = wind.height * (0.22F + 0.4F * square(random(3)));
    const float radius = 6.5F * height;
    const float lean = 0.25F * (random(4) - 0.5F);
    const auto index = [&](double offset, int count) {
      return static_cast<int>(std::clamp(offset / window.spacing, 0.0, 1.0 * count));
    };
    const double reach = 1.3 * radius + window.spacing;
    for (int y = index(centre_y - reach - window.y(0), sand.height());
         y < index(centre_y + reach - window.y(0), sand.height()); ++y) {
      for (int x = index(centre_x - reach - window.x(0), sand.width());
           x < index(centre_x + reach - window.x(0), sand.width()); ++x) {
        const double east = window.x(x) - centre_x;
        const double south = window.y(y) - centre_y;
        const auto along = static_cast<float>(east * wind.east + south * wind.south) / radius;
        const auto across = static_cast<float>(south * wind.east - east * wind.south) / radius;
        // The flanks run ahead of the middle, as horns.
        const float dome = std::max(1.0F - square(along - 0.45F * across * across) - 1.25F * across * across, 0.0F);
        const float face = kSlipSlope * radius * (length(std::min(along - 0.75F, 0.0F), across - lean) - 0.5F);
        sand(x, y) = std::max(sand(x, y), presence * std::min(height * dome * std::sqrt(dome), face));
      }
    }
  }
  return sand;
}

}  // namespace

float dune_height(const Country& country) {
  if (country.style.sand <= 0.0F) return 0.0F;
  return std::min({country.style.dune, 0.45F * country.dry.span(), country.longest_dune / kSpacing});
}

Heightfield sand_depths(const Heightfield& ground, const Window& window, const Country& country) {
  const double bearing = 0.5 + 0.6 * to_signed(derive_seed(country.seed, 64));
  const Wind large(derive_seed(country.seed, 65), bearing, dune_height(country));
  const Wind small(derive_seed(country.seed, 66), bearing - 0.6, 0.17F * large.height);
  const Heightfield plenty =
      map_lanes([&](F4 noise) { return noise + 1.4F * (country.style.sand - 0.5F); }, large.noise(window, 5, 11.0, 2));
  const Heightfield supply = map_lanes([](F4 amount) { return smoothstep(-0.05F, 0.3F, amount); }, plenty);
  Heightfield sand = ridges(ground, supply, window, large);
  update_lanes(
      sand, [](F4 own, F4 lone, F4 amount) { return max(own, lone * smoothstep(0.2F, 0.0F, amount)); },
      barchans(window, large, std::min(1.3F * country.style.sand, 0.65F)), plenty);
  // Small dunes climb the backs of large ones, and die out before the brink.
  const Heightfield backs = map_lanes(
      [&](F4 depth, F4 share, F4 patch) {
        const F4 up = depth / (large.height * share + 1e-6F);
        return share * smoothstep(0.0F, 0.06F, up) * smoothstep(0.6F, 0.2F, up) * smoothstep(-0.25F, 0.35F, patch);
      },
      sand, supply, large.noise(window, 6, 3.0));
  const auto cell = static_cast<float>(window.spacing);
  const Heightfield dressed = ground + sand;
  const Heightfield climbing = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 share) { return share * smoothstep(0.5F * cell, 0.3F * cell, n.rise()); }, dressed,
      backs);
  return map_neighbourhoods(
      [&](const Neighbourhood& n, F4 depth, F4 more) {
        return (depth + more) * sand_cover(n.rise() / cell) *
               smoothstep(0.0F, 0.6F * large.height, n.centre - country.sea_level);
      },
      ground, sand, ridges(dressed, climbing, window, small));
}

}  // namespace upland
