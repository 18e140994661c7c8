#pragma once

#include "assets/triangles.hpp"
#include "project/works.hpp"

namespace upland {

/// A stone bridge: a deck between parapets, on arches. Where one arch cannot reach across, they stand on piers.
/// Places count from `origin`. Each slice of it is left out unless it starts in `kept`, short of its east and south
/// sides, so neighbouring tiles share a bridge with no gap or overlap.
Triangles build_bridge(const Bridge& bridge, glm::dvec2 origin, const Bounds& kept);

}  // namespace upland
