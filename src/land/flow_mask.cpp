#include "land/flow_mask.hpp"

#include "kernels/filters.hpp"

namespace upland {
namespace {

/// Reprojects 2^(doublings × level), so the more `doublings`, the more the highest levels count.
Heightfield reproject_amounts(const Heightfield& levels, const Window& from, const Window& to, float doublings,
                              Interpolation method) {
  const Heightfield amounts = map_lanes([doublings](F4 level) { return exp2(doublings * level); }, levels);
  return map_lanes([scale = 1.0F / doublings](F4 amount) { return saturate(log2(amount) * scale); },
                   reproject(amounts, from, to, method));
}

}  // namespace

Heightfield flow_levels(const Heightfield& area, double extent) {
  // A little spreading joins a river's diagonal steps, and makes large rivers wider.
  Heightfield levels = convolve(area, {0.93F, 0.035F});
  update_lanes(levels, [scale = static_cast<float>(1.0 / (extent * extent))](F4 drained) {
    return saturate(log2(max(drained * scale, splat(1e-9F))) * 0.05F + 0.9F);
  });
  return levels;
}

Heightfield drained_areas(const Heightfield& levels, double extent) {
  return map_lanes(
      [whole = static_cast<float>(extent * extent)](F4 level) { return whole * exp2(20.0F * (level - 0.9F)); }, levels);
}

Heightfield reproject_flow(const Heightfield& levels, const Window& from, const Window& to) {
  if (to.spacing > 1.45 * from.spacing) return reproject(levels, from, to, Interpolation::kBilinear);
  // A mean of logarithms would let the banks pinch a river off at each diagonal step.
  return reproject_amounts(levels, from, to, 14.0F, Interpolation::kBSpline);
}

Heightfield reduce_flow(const Heightfield& levels, const Window& from, const Window& to) {
  return reproject_amounts(levels, from, to, 40.0F, Interpolation::kBilinear);
}

}  // namespace upland
