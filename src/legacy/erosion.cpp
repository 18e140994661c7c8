#include "legacy/erosion.hpp"

#include "core/hash.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/normals.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "kernels/talus.hpp"

namespace upland::legacy {
namespace {

constexpr float kConcavity = 0.5F;
constexpr float kRingReluctance = 50.0F;

float cell_of(const Window& window) { return static_cast<float>(window.spacing); }

std::uint32_t rung_seed(const ErosionOptions& options, const Window& window, std::uint32_t use) {
  // Relative to the hillside, so that scaling the whole map leaves the pattern alone.
  const int rung = round_to_int(4.0 * std::log2(window.spacing / options.hillside));
  return derive_seed(derive_seed(options.seed, use), static_cast<std::uint32_t>(rung));
}

/// The area at which a hillside becomes a channel. Hard rock has long hillsides.
Heightfield channel_heads(const Ground& ground, float hillside) {
  return map_lanes([&](F4 hardness) { return square(hillside) * exp2(3.0F * (hardness - 0.5F)); }, ground.hardness);
}

/// The stream-power law: each sample's slope, as a share of a hilltop's.
Heightfield slope_law(const Heightfield& area, const Heightfield& heads) {
  return map_lanes([](F4 drained, F4 head) { return pow(1.0F + drained / head, -kConcavity); }, area, heads);
}

/// The steepest slope that the rock holds, as a rise from one sample to the next.
Heightfield steepest_rises(const Ground& ground, const ErosionOptions& options, float cell) {
  const float rise = std::tan(radians(options.talus_degrees)) * cell;
  return map_lanes([rise](F4 hardness) { return rise * (0.7F + 0.7F * hardness); }, ground.hardness);
}

std::vector<int> route(Land& land, Drainage& drainage, const Ground& ground, std::uint32_t seed,
                       const Heightfield& inflow = {}) {
  drainage = drain(land.heights, ground.water, land.window, seed, inflow.empty() ? 1.0F : kRingReluctance);
  land.area = Heightfield(land.window.size, square(cell_of(land.window)));
  return accumulate(drainage, land.area, inflow);
}

/// Walks upstream, pulling each sample towards its receiver's new height plus its own rise. With a `pull` of one the
/// land takes its steady state; with less, a change fades out over a few samples.
UPLAND_HOT_LOOP void relax(Heightfield& heights, const Drainage& drainage, const std::vector<int>& order,
                           const Heightfield& rises, const Heightfield& water, float pull) {
  for (auto at = order.rbegin(); at != order.rend(); ++at) {
    const int i = *at;
    const int receiver = drainage.receiver(i);
    const float below = std::max(heights[receiver], water[receiver]);
    const float rise = rises[i] * Drainage::kDistances[drainage.directions[i]];
    heights[i] = std::max(mix(heights[i], below + rise, pull), below + 0.1F * rise);
  }
}

/// Lets the outer ring sink with the land inside it, so that no wall is left standing there.
void lower_ring(Heightfield& heights) {
  const int right = heights.width() - 1;
  const int bottom = heights.height() - 1;
  for (int y = 0; y <= bottom; ++y) {
    for (int x = 0; x <= right; x += y == 0 || y == bottom ? 1 : right) {
      heights(x, y) = std::min(heights(x, y), heights(std::clamp(x, 1, right - 1), std::clamp(y, 1, bottom - 1)));
    }
  }
}

/// Pushes the ground about by a sample or two, so that the coarser rung's straight reaches become bends.
void meander(Land& land, const ErosionOptions& options) {
  const auto noise = [&](std::uint32_t use) {
    return synthesise_noise(
        land.window,
        {.seed = rung_seed(options, land.window, use), .wavelength = 9.0 * land.window.spacing, .octaves = 2});
  };
  const Heightfield east = noise(4);
  const Heightfield south = noise(5);
  const float reach = std::min(2.2F, 4.0F * options.hillside / cell_of(land.window));
  land.heights = generate(land.window.size, [&](int x, int y) {
    return bilinear(land.heights, static_cast<float>(x) + reach * east(x, y),
                    static_cast<float>(y) + reach * south(x, y));
  });
}

/// Shifts the ground sideways by a fraction of a sample, which bends straight lines and seeds new gullies.
void jostle(Land& land, const Heightfield& dissection, const ErosionOptions& options) {
  const auto noise = [&](std::uint32_t use) {
    return synthesise_noise(land.window, {.seed = rung_seed(options, land.window, use),
                                          .wavelength = 5.0 * land.window.spacing,
                                          .octaves = 2,
                                          .persistence = 0.6F});
  };
  const float least = 0.002F * cell_of(land.window);
  land.heights = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 east, F4 south, F4 share) {
        return n.centre + (1.5F + share) * (n.rise_east() * east + n.rise_south() * south) +
               (least + (0.45F + 0.5F * share) * n.rise()) * (east - south);
      },
      land.heights, noise(1), noise(2), dissection);
}

/// Soil creep, strongest on soft and gentle ground. Steep, hard rock keeps its edges.
void creep(Land& land, const Ground& ground, const ErosionOptions& options) {
  const float cell = cell_of(land.window);
  const Heightfield relief = blur(slopes(land.heights, cell), 3.0F);
  land.heights = map_neighbourhoods(
      [&](const Neighbourhood& n, F4 hardness, F4 slope) {
        const F4 sharp =
            saturate(smoothstep(0.05F, 0.55F, slope) * (0.8F + 0.4F * hardness) * 2.0F * options.ruggedness);
        return n.centre + n.hollowness() * mix(splat(0.9F), splat(0.25F), sharp);
      },
      land.heights, ground.hardness, relief);
}

/// The rivers that enter `window` from outside, taken from the coarser rung.
Heightfield entering_rivers(Heightfield area) {
  constexpr int kBand = 4;
  for (int y = kBand; y < area.height() - kBand && area.width() > 2 * kBand; ++y)
    std::fill_n(&area(kBand, y), area.width() - 2 * kBand, 0.0F);
  return area;
}

}  // namespace

Land reproject(const Land& land, const Window& window) {
  return {window, reproject(land.heights, land.window, window), reproject_nearest(land.area, land.window, window),
          reproject(land.sediment, land.window, window, Interpolation::kBilinear)};
}

Land carve_valleys(Land land, const Heightfield& guide, const Ground& ground, const ErosionOptions& options,
                   int iterations) {
  const float cell = cell_of(land.window);
  const Heightfield heads = channel_heads(ground, options.hillside);
  const Heightfield limits = steepest_rises(ground, options, cell);
  const float reach = std::max(5.0F * options.hillside / cell, 1.5F);
  const auto dry = [&](const Heightfield& heights) {
    return map_lanes([](F4 a, F4 b) { return max(a, b); }, heights, ground.water);
  };
  const Heightfield wanted = blur(dry(guide), reach);
  // Even a plain needs enough slope for its rivers to find a way.
  const Heightfield scale = map_lanes(
      [&](F4 slope, F4 height) { return (max(slope, options.uplift * (height - options.lowland)) + 0.004F) * cell; },
      blur(slopes(land.heights, cell), 2.0F * reach), wanted);
  meander(land, options);
  jostle(land, Heightfield(land.window.size, 0.3F), options);
  Heightfield steepness;
  Drainage drainage;
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const std::vector<int> order = route(land, drainage, ground, rung_seed(options, land.window, 3));
    const Heightfield law = slope_law(land.area, heads);
    if (iteration == 0)
      steepness = map_lanes([](F4 rise, F4 mean) { return 1.2F * rise / mean; }, scale, blur(law, reach));
    const Heightfield rises =
        map_lanes([](F4 k, F4 share, F4 limit) { return min(k * share, limit); }, steepness, law, limits);
    Heightfield target = land.heights;
    relax(target, drainage, order, rises, ground.water, 0.97F);
    update_lanes(
        land.heights, [](F4 height, F4 aim) { return mix(height, aim, 0.35F); }, target);
    lower_ring(land.heights);
    // Where the land has sunk below the guide it is lifted and steepened, which keeps mountains where they were drawn.
    const Heightfield error = map_lanes([](F4 a, F4 b) { return a - b; }, wanted, blur(dry(land.heights), reach));
    update_lanes(
        steepness,
        [&](F4 k, F4 lack, F4 rise) {
          return min(max(k * exp2(clamp(0.02F * lack / rise * cell / options.hillside, -0.3F, 0.3F)), 0.5F * rise),
                     12.0F * rise);
        },
        error, scale);
    update_lanes(
        land.heights,
        [&](F4 height, F4 lack, F4 water, F4 share) {
          const F4 above = height - water;
          return above > 0.0F ? height + min(max(0.5F * lack * share, -0.3F * above), 0.5F * above) : height;
        },
        error, ground.water,
        map_lanes([](F4 share, F4 mean) { return min(share / mean, splat(1.2F)); }, law, blur(law, reach)));
    settle_talus(land.heights, cell, {options.talus_degrees, 1});
  }
  return land;
}

Land refine_valleys(const Land& coarse, const Window& window, const Ground& ground, const ErosionOptions& options) {
  Land land = reproject(coarse, window);
  const float cell = cell_of(window);
  if (cell > 0.6F * options.hillside) meander(land, options);
  const Heightfield inflow = entering_rivers(land.area);
  const Heightfield heads = channel_heads(ground, std::min(options.hillside, 3.0F * cell));
  const Heightfield limits = steepest_rises(ground, options, cell);
  const Heightfield own_slopes = slopes(land.heights, cell);
  // Gullies much finer than a hillside only score it.
  const float bite = saturate(4.0F * cell / options.hillside);
  const float gain = mix(1.0F, 0.6F + 0.5F * options.ruggedness, bite);
  // Soft rock frays into many small gullies; hard rock keeps broad faces. This shows on the scale of a hillside.
  const float fineness = smoothstep(0.6F, 0.3F, cell / options.hillside) * bite;
  jostle(land,
         map_lanes(
             [&](F4 hardness) {
               return fineness * smoothstep(0.8F, 0.2F, hardness) * saturate(2.0F * options.ruggedness);
             },
             ground.hardness),
         options);
  Heightfield steepness;
  Drainage drainage;
  const int iterations = cell > 0.25F * options.hillside ? 5 : 2;
  for (int iteration = 0; iteration < iterations; ++iteration) {
    const std::vector<int> order = route(land, drainage, ground, rung_seed(options, window, 3), inflow);
    Heightfield rises = slope_law(land.area, heads);
    // The law is scaled to the slopes that are already there, so the coarser rung's shapes stay.
    if (iteration == 0)
      steepness = map_lanes([&](F4 slope, F4 mean) { return gain * cell * (slope + 0.001F) / mean; },
                            blur(own_slopes, 3.0F), blur(rises, 3.0F));
    update_lanes(
        rises,
        [&](F4 share, F4 k, F4 limit, F4 sediment, F4 slope) {
          return min(mix(k * share, min(k * share, (slope + 0.001F) * cell), saturate(2.0F * sediment)),
                     max(limit, slope * cell));
        },
        steepness, limits, land.sediment, own_slopes);
    relax(land.heights, drainage, order, rises, ground.water, mix(0.3F, 0.66F, bite));
    if (iteration + 1 < iterations)
      land.heights =
          map_neighbourhoods([](const Neighbourhood& n) { return n.centre + 0.25F * n.hollowness(); }, land.heights);
  }
  settle_talus(land.heights, cell, {std::min(options.talus_degrees + 6.0F, 85.0F), 2});
  creep(land, ground, options);
  return land;
}

}  // namespace upland::legacy
