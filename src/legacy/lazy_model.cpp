#include "legacy/lazy_model.hpp"

#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "legacy/ladder.hpp"

namespace upland::legacy {
namespace {

/// In the model's extents.
constexpr float kWidestApron = 0.8F;

Heightfield finest_relief(const Heightfield& heights) {
  return map_lanes([](F4 own, F4 smooth) { return own - smooth; }, heights, blur(heights, 1.3F));
}

Heightfield mean_size(const Heightfield& relief, float sigma) {
  return blur(map_lanes([](F4 value) { return abs(value); }, relief), sigma);
}

}  // namespace

bool LazyModel::is_near(const Window& window, double reach) const {
  const double east = reach - outline_.origin_x;
  const double south = reach - outline_.origin_y;
  return window.x(0) <= east && window.x(window.size.width - 1) >= -east && window.y(0) <= south &&
         window.y(window.size.height - 1) >= -south;
}

PlacedModel& LazyModel::get() { return model_ ? *model_ : model_.emplace(recipe_, provider_()); }

Heightfield LazyModel::apron(const Window& window) const {
  const auto extent = static_cast<float>(recipe_.extent());
  return map_lanes(
      [&](F4 wander, F4 away) {
        return smoothstep(1.0F, 0.1F, away / (clamp(0.45F + 0.9F * wander, 0.18F, kWidestApron) * extent));
      },
      synthesise_noise(window, {.seed = derive_seed(recipe_.seed(), 86), .wavelength = 0.6 * extent, .octaves = 3}),
      distance_outside(outline_, window));
}

Heightfield LazyModel::unplaned(const Window& window, double coarsest) {
  Heightfield heights = get().heights(window, coarsest);
  if (recipe_.text("world.source") == "eroded") restore_caprock(heights, strata_options(recipe_));
  return heights;
}

void LazyModel::pull_towards(Heightfield& heights, const Window& window, double reach, double coarsest) {
  if (!is_near(window, reach)) return;
  update_lanes(
      heights,
      [far = static_cast<float>(reach)](F4 own, F4 model, F4 distance) {
        return distance >= far ? own : mix(own, model, smoothstep(far, 0.0F, distance));
      },
      unplaned(window, coarsest), distance_outside(outline_, window));
}

void LazyModel::spread_over_apron(Heightfield& heights, const Window& window) {
  if (!is_near(window, kWidestApron * recipe_.extent())) return;
  update_lanes(
      heights, [](F4 own, F4 model, F4 share) { return share > 0.0F ? mix(own, model, share) : own; },
      unplaned(window, recipe_.extent() / 4.0), apron(window));
}

void LazyModel::keep_apron_level(Heightfield& heights, const Heightfield& before, const Window& window) const {
  if (!is_near(window, kWidestApron * recipe_.extent())) return;
  const Heightfield lost = map_lanes([](F4 then, F4 now) { return then - now; }, before, heights);
  update_lanes(
      heights, [](F4 own, F4 lack, F4 share) { return own + share * lack; }, blur(lost, 3.0F), apron(window));
}

void LazyModel::cancel_drift(Heightfield& heights, const Window& window) {
  constexpr float kSigma = 3.5F;
  const auto reach = static_cast<float>(2.5 * kSigma * window.spacing);
  if (!is_near(window, 0.0)) return;
  const Heightfield distance = distance_outside(outline_, window);
  const Heightfield inside = map_lanes([](F4 away) { return away <= 0.0F ? splat(1.0F) : F4{}; }, distance);
  const Heightfield lack =
      map_lanes([](F4 model, F4 own, F4 counts) { return counts * (model - own); }, unplaned(window), heights, inside);
  update_lanes(
      heights,
      [&](F4 own, F4 sum, F4 weight, F4 away) { return own + smoothstep(reach, 0.0F, away) * sum / (weight + 0.002F); },
      blur(lack, kSigma), blur(inside, kSigma), distance);
}

void LazyModel::match_roughness(Heightfield& heights, const Window& window) {
  const auto extent = static_cast<float>(recipe_.extent());
  if (!is_near(window, kWidestApron * extent)) return;
  const Window covered = outline_.covering(window.spacing, 0);
  Heightfield& roughness = roughness_[window.spacing];
  if (roughness.empty())
    roughness = mean_size(finest_relief(unplaned(covered)), static_cast<float>(0.07 * extent / window.spacing));
  const Heightfield relief = finest_relief(heights);
  const float least = 0.004F * static_cast<float>(window.spacing);
  update_lanes(
      heights,
      [&](F4 height, F4 own, F4 have, F4 wanted, F4 share) {
        const F4 gain = clamp((wanted + least) / (have + least), 0.2F, 5.0F);
        return height + (gain - 1.0F) * own * share;
      },
      relief, mean_size(relief, 3.0F), reproject(roughness, covered, window, Interpolation::kBilinear), apron(window));
}

Heightfield LazyModel::as_outlet(const Heightfield& water, const Heightfield& heights, const Window& window) const {
  if (!is_near(window, 0.0)) return water;
  return map_lanes([](F4 level, F4 height, F4 away) { return away <= 0.0F ? max(level, height) : level; }, water,
                   heights, distance_outside(outline_, window));
}

}  // namespace upland::legacy
