#include "legacy/sediment.hpp"

#include "core/hash.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/normals.hpp"

namespace upland::legacy {

namespace {

/// A tableland lies at this share of the dry range, and keeps this share of the relief that was planed off it.
constexpr float kCapHeight = 0.97F;
constexpr float kCapRelief = 0.04F;

}  // namespace

Heightfield silt_up(Heightfield& heights, const Heightfield& water) {
  Heightfield silt =
      map_lanes([](F4 height, F4 rim) { return 0.95F * (rim - height); }, heights, fill_hollows(heights, water));
  update_lanes(
      heights, [](F4 height, F4 depth) { return height + depth; }, silt);
  return silt;
}

void deposit_sediment(Land& land, const Ground& ground, const SedimentOptions& options) {
  if (options.amount <= 0.0F) return;
  const auto cell = static_cast<float>(land.window.spacing);
  const float reach = 1.6F * options.hillside / cell;
  const Heightfield relief = blur(slopes(land.heights, cell), 2.0F * reach);
  // A floor is the smoothed bed of the largest river nearby, raised by a depth that grows with that river.
  const float river = square(9.0F * options.hillside);
  const Heightfield weights = map_lanes(
      [&](F4 area, F4 height, F4 water) {
        return height > water ? square(min(area / river, splat(12.0F))) + 1e-6F : splat(1e-6F);
      },
      land.area, land.heights, ground.water);
  const Heightfield beds = map_lanes(
      [&](F4 weight, F4 area, F4 height, F4 water, F4 slope) {
        const F4 depth = options.amount * options.hillside * (slope + 0.03F) * 1.5F * area / (area + 4.0F * river);
        return weight * (height + min(2.0F * depth, 0.7F * max(height - water, F4{})));
      },
      weights, land.area, land.heights, ground.water, relief);
  const Heightfield presence = blur(weights, reach);
  const Heightfield floors =
      map_lanes([](F4 sum, F4 weight) { return sum / max(weight, splat(1e-6F)); }, blur(beds, reach), presence);
  const float deep = 0.04F * options.hillside;
  Heightfield fill = map_lanes(
      [&](F4 height, F4 floor, F4 weight, F4 water) {
        // A trace of the buried channel is left, for the river to follow.
        const F4 depth =
            min(max(floor - height, F4{}), splat(options.hillside)) * 0.92F * smoothstep(0.002F, 0.05F, weight);
        return depth * smoothstep(-2.0F * deep, deep, height - water);
      },
      land.heights, floors, presence, ground.water);
  // Whatever those floors dam up silts up too.
  Heightfield raised = map_lanes([](F4 height, F4 depth) { return height + depth; }, land.heights, fill);
  update_lanes(
      fill, [](F4 depth, F4 silt) { return depth + silt; }, silt_up(raised, ground.water));
  const float beach = 0.25F * options.hillside * options.amount;
  const Heightfield shore = map_lanes(
      [&](F4 height, F4 slope) {
        return smoothstep(0.4F, 0.1F, slope) * exp2(-square((height - options.sea_level) / beach));
      },
      land.heights, relief);
  update_lanes(
      land.heights,
      [&](F4 height, F4 depth, F4 sand) { return mix(height + depth, splat(options.sea_level), 0.6F * sand); }, fill,
      shore);
  land.sediment = map_lanes([&](F4 depth, F4 sand) { return max(saturate(depth / deep), sand); }, fill, shore);
}

void restore_caprock(Heightfield& heights, const StrataOptions& options) {
  if (options.caprock <= 0.0F) return;
  update_lanes(heights, [&, top = options.dry.span()](F4 height) {
    const F4 planed = height - options.dry.low;
    return planed > 0.0F ? options.dry.low +
                               (1.0F - options.caprock) * max(planed, top + (planed - kCapHeight * top) / kCapRelief)
                         : height;
  });
}

void expose_strata(Heightfield& heights, const Heightfield& water, const Window& window, const StrataOptions& options) {
  if (options.caprock > 0.0F) {
    update_lanes(heights, [&, top = options.dry.span()](F4 height) {
      const F4 raised = (height - options.dry.low) / (1.0F - options.caprock);
      return raised > 0.0F ? options.dry.low + min(raised, kCapHeight * top + kCapRelief * (raised - top)) : height;
    });
  }
  if (options.amount <= 0.0F) return;
  const Heightfield folds = synthesise_noise(window, {.seed = derive_seed(options.seed, 21),
                                                      .basis = NoiseBasis::kPerlin,
                                                      .wavelength = 30.0 * options.thickness,
                                                      .octaves = 3});
  // A triangle wave with rounded corners, whose slope runs from -1 to 1.
  const auto wave = [](F4 phase) {
    const F4 t = phase - floor(phase) - 0.5F;
    return t * (1.0F - 2.0F * abs(t));
  };
  update_lanes(
      heights,
      [&](F4 height, F4 fold, F4 level) {
        const F4 phase = height / options.thickness + fold * 1.2F * (1.0F - 0.8F * options.amount);
        // Weak strata show only in patches.
        const F4 strength = saturate(options.amount * (1.0F + 4.0F * fold * (1.0F - options.amount))) *
                            smoothstep(0.0F, options.thickness, height - level);
        const F4 uneven = phase + 0.9F * wave(phase * 0.37F);
        return height + strength * options.thickness * (0.62F * wave(uneven) + 0.07F * wave(phase * 3.3F));
      },
      folds, water);
}

}  // namespace upland::legacy
