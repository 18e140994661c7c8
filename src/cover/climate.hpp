#pragma once

#include "land/patch.hpp"
#include "project/biomes.hpp"
#include "project/recipe.hpp"

/// Rain, and the warmth that plants and snow go by.
namespace upland {

/// Warmth is the year's mean temperature in °C, and more in a cold climate, whose summers are further above its mean.
inline float warmth_at_sea_level(float temperature) {
  return temperature + 0.55F * std::clamp(7.0F - temperature, 0.0F, 12.0F);
}

/// The distance between the samples of the broad shapes that weather feels.
inline double weather_spacing(const Recipe& recipe) { return recipe.extent() / 64.0; }

/// How many samples around a place decide its rain.
constexpr int kRainReach = 30;

/// How many times the land doubles the rain: air that climbs gives more, and air that has crossed higher ground gives
/// less. It is the upslope model with drifting cloud of Smith and Barstad, "A Linear Theory of Orographic
/// Precipitation", with a bounded reach, so that tiles agree. `wind` is where it comes from, in degrees clockwise from
/// north. The result lacks the outer kRainReach samples.
Heightfield orographic_rain(const Heightfield& heights, float wind);

struct Weather {
  Heightfield wetter;  // As orographic_rain() gives it.
  Heightfield relief;  // The ground, with nothing finer than weather feels.
};

/// The model has its own weather, the same with or without the world around it.
Weather weather_on(Landscape& landscape, const Recipe& recipe, const Window& window);

}  // namespace upland
