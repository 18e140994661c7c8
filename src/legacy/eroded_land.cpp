#include "legacy/eroded_land.hpp"

#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "legacy/ladder.hpp"

namespace upland::legacy {
namespace {

constexpr int kFinestRung = 6;
constexpr int kCarvedRungs = 3;
constexpr int kSedimentRung = 4;
constexpr int kRegionCells = 128;
constexpr int kRegionFade = 16;
constexpr int kRegionBorder = kRegionFade / 2 + kErosionMargin + 2;

/// Regions are centred on the corners of tiles, so that a tile needs four of them rather than nine.
std::int64_t region_start(std::int64_t region) { return region * kRegionCells - kRegionCells / 2; }
std::int64_t region_at(std::int64_t index) { return floor_divide(index + kRegionCells / 2, kRegionCells); }

/// The region's share of the sample `offset` past its start.
float region_weight(std::int64_t offset) {
  const auto rise = [](std::int64_t past_edge) {
    return smoothstep(-0.5F * kRegionFade, 0.5F * kRegionFade, static_cast<float>(past_edge));
  };
  return rise(offset) - rise(offset - kRegionCells);
}

void add_region(Land& quilt, const Land& region) {
  const Window& from = region.window;
  const Window& to = quilt.window;
  constexpr int kUnused = kRegionBorder - kRegionFade / 2;
  const std::int64_t left = std::max(to.left, from.left + kUnused);
  const std::int64_t right = std::min(to.left + to.size.width, from.left + from.size.width - kUnused);
  for (std::int64_t y = std::max(to.top, from.top + kUnused);
       y < std::min(to.top + to.size.height, from.top + from.size.height - kUnused); ++y) {
    const float down = region_weight(y - from.top - kRegionBorder);
    for (std::int64_t x = left; x < right; ++x) {
      const float weight = down * region_weight(x - from.left - kRegionBorder);
      const auto source = static_cast<int>((y - from.top) * from.size.width + x - from.left);
      const auto target = static_cast<int>((y - to.top) * to.size.width + x - to.left);
      quilt.heights[target] += weight * region.heights[source];
      quilt.area[target] += weight * region.area[source];
      quilt.sediment[target] += weight * region.sediment[source];
    }
  }
}

/// Rivers bound for a sea far below the model would cut its plains into gorges. This leaves a trace of those.
void spare_high_plains(Heightfield& heights, const Heightfield& guide, float plain) {
  update_lanes(
      heights, [plain](F4 height, F4 drawn) { return max(height, mix(min(drawn, splat(plain)), height, 0.1F)); },
      guide);
}

}  // namespace

double ErodedLand::spacing(int rung) const { return std::ldexp(finest_spacing(recipe_), kFinestRung - rung); }

Land ErodedLand::covering(const Window& window) {
  const int rung = std::min(round_to_int(std::log2(spacing(0) / window.spacing)), kFinestRung);
  const Window lattice = window.covering(spacing(rung), 5);
  if (rung >= 0) return quilt(rung, lattice);
  return {lattice, continents_.heights(lattice), Heightfield(lattice.size), Heightfield(lattice.size)};
}

Land ErodedLand::quilt(int rung, const Window& window) {
  Land land{window, Heightfield(window.size), Heightfield(window.size), Heightfield(window.size)};
  constexpr int kReach = kRegionFade / 2;
  constexpr int kSide = kRegionCells + 1 + 2 * kRegionBorder;
  for (std::int64_t y = region_at(window.top - kReach); y <= region_at(window.top + window.size.height + kReach); ++y) {
    for (std::int64_t x = region_at(window.left - kReach); x <= region_at(window.left + window.size.width + kReach);
         ++x) {
      add_region(land, *regions_.get({rung, x, y}, [&] {
        return make_region(
            rung, {{kSide, kSide}, window.spacing, region_start(x) - kRegionBorder, region_start(y) - kRegionBorder});
      }));
    }
  }
  return land;
}

Land ErodedLand::uncarved(int rung, const Window& window) {
  if (rung == 0) return {window, continents_.heights(window), Heightfield(window.size), Heightfield(window.size)};
  return reproject(quilt(rung - 1, window.covering(spacing(rung - 1), 2)), window);
}

Land ErodedLand::make_region(int rung, const Window& window) {
  const Ground ground = {Heightfield(window.size, river_mouth_level(recipe_)), rock_hardness(recipe_, window)};
  ErosionOptions options = erosion_options(recipe_);
  Land land = uncarved(rung, window);
  model_.pull_towards(land.heights, window, 5.0 * window.spacing);
  if (min_max(land.heights).high < ground.water[0]) return land;  // Open sea.
  // Two regions that laid different valley floors leave a hollow between them.
  if (rung == kSedimentRung + 1) silt_up(land.heights, model_.as_outlet(ground.water, land.heights, window));
  const Heightfield guide = land.heights;
  if (rung < kCarvedRungs) {
    // The coarsest rungs carve as the model's first does, each at its own scale.
    const Range dry = recipe_.dry_range();
    options.hillside *= static_cast<float>(1 << (kCarvedRungs - 1 - rung));
    options.seed = derive_seed(options.seed, rung);
    options.uplift = static_cast<float>((rung + 1) * 3.6 / recipe_.extent());
    options.lowland = dry.low + 0.1F * dry.span();
    land = carve_valleys(std::move(land), guide, ground, options, 10);
  } else {
    land = refine_valleys(land, window, ground, options);
  }
  if (rung <= kSedimentRung) model_.keep_apron_level(land.heights, guide, window);
  if (rung < kCarvedRungs && recipe_.dry_range().low > recipe_.sea_level())
    spare_high_plains(land.heights, guide, recipe_.dry_range().low);
  if (rung == kSedimentRung) {
    deposit_sediment(land, {model_.as_outlet(ground.water, land.heights, window), ground.hardness},
                     sediment_options(recipe_));
  }
  if (rung > 0 && rung <= kSedimentRung) model_.match_roughness(land.heights, window);
  model_.cancel_drift(land.heights, window);
  model_.pull_towards(land.heights, window, 2.0 * window.spacing);
  return land;
}

}  // namespace upland::legacy
