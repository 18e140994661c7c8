#include "cover/climate.hpp"

#include "kernels/filters.hpp"
#include "land/placed_model.hpp"
#include "land/region.hpp"

namespace upland {
namespace {

/// How far the model's weather gives way to the world's, in extents.
constexpr float kModelWeatherReach = 0.3F;

/// `relief_on` gives the ground of a window.
template <class Relief>
Weather weather_of(const Relief& relief_on, const Recipe& recipe, const Window& lattice) {
  constexpr int kBlurReach = 4;
  const int border = kRainReach + kBlurReach;
  Heightfield heights = relief_on(lattice.grown(border));
  update_lanes(heights, [sea = recipe.sea_level()](F4 height) { return max(height, splat(sea)); });
  heights =
      crop(convolve(heights, binomial_kernel(kBlurReach)), kBlurReach, kBlurReach, lattice.grown(kRainReach).size);
  return {orographic_rain(heights, static_cast<float>(recipe->climate.wind)),
          crop(heights, kRainReach, kRainReach, lattice.size)};
}

}  // namespace

Heightfield orographic_rain(const Heightfield& heights, float wind) {
  constexpr int kSteps = 14;
  constexpr float kStride = 2.0F;
  constexpr int kStepsAhead = 2;  // Air starts to climb before it meets the slope.
  constexpr float kLiftPerDoubling = 1300.0F;
  constexpr float kShelterPerDoubling = 1500.0F;
  constexpr float kDrift = 0.85F;     // Of a cloud, what is left after each step.
  constexpr float kRecovery = 0.97F;  // And of a shadow.
  const glm::vec2 upwind = kStride * glm::vec2(std::sin(radians(wind)), -std::cos(radians(wind)));
  Heightfield rain({heights.width() - 2 * kRainReach, heights.height() - 2 * kRainReach});
  for (int y = 0; y < rain.height(); ++y) {
    for (int x = 0; x < rain.width(); x += kLanes) {
      const int count = rain.width() - x;
      const auto ground = [&](int step) {
        const glm::vec2 offset = upwind * static_cast<float>(step);
        const glm::vec2 whole = glm::floor(offset);
        const float* north =
            &heights(x + kRainReach + static_cast<int>(whole.x), y + kRainReach + static_cast<int>(whole.y));
        const auto row = [&](const float* from) {
          return mix(load(from, count), load(from + 1, count), offset.x - whole.x);
        };
        return mix(row(north), row(north + heights.width()), offset.y - whole.y);
      };
      const F4 here = ground(0);
      const F4 top = 0.5F * (here + ground(-kStepsAhead));
      F4 lift{};
      F4 shelter{};
      float weight = 1.0F - kDrift;
      float kept = 1.0F;
      for (int step = 1; step <= kSteps; ++step, weight *= kDrift, kept *= kRecovery) {
        const F4 before = ground(step);
        lift += weight * (top - before);
        shelter = max(shelter, kept * (before - here));
      }
      store(&rain(x, y), clamp(lift / kLiftPerDoubling - shelter / kShelterPerDoubling, -2.2F, 1.5F), count);
    }
  }
  return rain;
}

Weather weather_on(Landscape& landscape, const Recipe& recipe, const Window& window) {
  double spacing = weather_spacing(recipe);
  while (spacing < 0.99 * window.spacing) spacing *= 2.0;
  const Window lattice = window.covering(spacing, 2);
  const Heightfield outside = distance_outside(recipe.window(), lattice);
  const Heightfield worldly = map_lanes(
      [start = 3.0F * static_cast<float>(spacing), reach = kModelWeatherReach * static_cast<float>(recipe.extent())](
          F4 out) { return smoothstep(start, start + reach, out); },
      outside);
  const Range shares = landscape.outline() ? Range{} : min_max(worldly);
  Weather weather{Heightfield(lattice.size), Heightfield(lattice.size)};
  if (shares.low < 1.0F)
    weather = weather_of([&](const Window& part) { return landscape.relief(part, true); }, recipe, lattice);
  if (shares.high > 0.0F) {
    const Weather world =
        weather_of([&](const Window& part) { return landscape.relief(part, false); }, recipe, lattice);
    blend_in(weather.wetter, world.wetter, worldly);
    blend_in(weather.relief, world.relief, map_lanes([](F4 share) { return saturate(30.0F * share); }, worldly));
  }
  return {reproject(weather.wetter, lattice, window, Interpolation::kBilinear),
          reproject(weather.relief, lattice, window, Interpolation::kBSpline)};
}

}  // namespace upland
