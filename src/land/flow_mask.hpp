#pragma once

#include "core/window.hpp"

namespace upland {

/// The flow mask of a drained area: 0 for a hillside, rising by 0.05 with each doubling, 0.9 for a whole map.
Heightfield flow_levels(const Heightfield& area, double extent);
/// The inverse of flow_levels().
Heightfield drained_areas(const Heightfield& levels, double extent);
/// As reproject(), for a flow mask. Enlarged, a river's steps from sample to sample become one smooth ribbon.
Heightfield reproject_flow(const Heightfield& levels, const Window& from, const Window& to);
/// For a much coarser `to`. It nearly keeps the highest level, where a mean would lose the rivers among their banks.
Heightfield reduce_flow(const Heightfield& levels, const Window& from, const Window& to);

}  // namespace upland
