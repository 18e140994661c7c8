#pragma once

#include "land/patch.hpp"

namespace upland {

/// The valleys that lead from the river nearest to `from`, through any lakes, to the sea or to a lake with no outflow.
/// Empty if no river is within four times the model's `extent`.
std::vector<Station> way_down(Landscape& landscape, glm::dvec2 from, double extent, float sea_level);

}  // namespace upland
