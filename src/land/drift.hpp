#pragma once

#include "core/window.hpp"
#include "land/country.hpp"

/// How the endless world comes to differ from the model, over hundreds of kilometres. Near the model it does not.
namespace upland {

struct Drift {
  Heightfield warmer;  // In °C.
  Heightfield wetter;  // In doublings of the rain.
  /// The shares of the land that other styles have taken: cold country is glacial, and dry country badlands.
  Heightfield glacial, badlands, hills, folded;

  /// The share that keeps the model's style.
  [[nodiscard]] Heightfield home() const;
  /// The land's relief, as a share of what the model's style would give it.
  [[nodiscard]] Heightfield relief() const;
};

bool drifts_on(const Country& country, const Window& window);
Drift drift_on(const Country& country, const Window& window);

/// The country as it weathers in the middle of `window`.
Country drifted(const Country& country, const Window& window);

}  // namespace upland
