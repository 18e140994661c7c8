#include "land/flow_mask.hpp"

#include "kernels/filters.hpp"

namespace upland {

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
  constexpr float kDoublings = 14.0F;
  const Heightfield amounts = map_lanes([](F4 level) { return exp2(kDoublings * level); }, levels);
  return map_lanes([](F4 amount) { return saturate(log2(amount) * (1.0F / kDoublings)); },
                   reproject(amounts, from, to, Interpolation::kBSpline));
}

Heightfield reduce_flow(const Heightfield& levels, const Window& from, const Window& to) {
  constexpr float kDoublings = 40.0F;
  const Heightfield amounts = map_lanes([](F4 level) { return exp2(kDoublings * level); }, levels);
  return map_lanes([](F4 amount) { return saturate(log2(amount) * (1.0F / kDoublings)); },
                   reproject(amounts, from, to, Interpolation::kBilinear));
}

}  // namespace upland
