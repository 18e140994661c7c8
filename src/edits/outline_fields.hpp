#pragma once

#include "land/country.hpp"
#include "project/project.hpp"

/// What drawn outlines become: a lake's shore, and the regions of another style.
namespace upland {

/// Its shore is rounded, and has bays and points. The window reaches `margin` metres past it.
Lake drawn_lake(const Layer& layer, const Recipe& recipe, double margin);

/// From 0 outside a region layer to 1 within, over a band that wanders. `window` is set to cover it.
Heightfield region_shares(const Layer& layer, const Recipe& recipe, Window& window);

/// `country` with the project's regions.
Country with_regions(Country country, const Project& project);

}  // namespace upland
