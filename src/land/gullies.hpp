#pragma once

#include "land/streams.hpp"

namespace upland {

/// How deep a gully on this rung may be at each sample, in metres. `slope` is smoothed.
Heightfield gully_depths(const Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                         const Country& country);

/// Unevenness for water to gather in, which sets how far apart gullies lie. It is to be added to the heights.
Heightfield gully_seeds(const Window& window, const Heightfield& slope, const Country& country);

/// The least area that a gully drains.
inline float gully_head_area(const Country& country, float cell) {
  return country.style.gully_head * cell * cell + country.style.soil_head;
}

/// Cuts a gully along each channel. It starts from nothing, and deepens and widens with what it drains.
void cut_gullies(Rung& rung, const std::vector<Node>& channels, const Heightfield& heights, const Heightfield& depths,
                 const Heightfield& mantle, const Country& country);

}  // namespace upland
