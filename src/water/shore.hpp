#pragma once
/// A coast that was given, and how far the land may stray from it.

#include "core/grid.hpp"
#include "core/window.hpp"

namespace upland {

/// Both fields lie on `window`, and are in metres.
struct Shore {
  Window window;
  Heightfield distance;  // To the coast: above zero on land. Empty if no coast is given.
  Heightfield leeway;    // A place that is nearer to the coast than this may be land or sea.
};

/// The coast of what `is_land` marks. It is stretched over `window`, and its pixels' corners are rounded. The leeway is
/// at most `stroke`, and narrows in every strait and islet, so that their middles stay what they are.
Shore trace_shore(const ByteGrid& is_land, const Window& window, float stroke);

}  // namespace upland
