#pragma once

#include "core/grid.hpp"
#include "project/waters.hpp"

namespace upland {

/// A river's meanders are counted from its spring, so an edit beside it would shift every bend downstream. This gives
/// the rivers `found` on edited land the very points of the `natural` ones, wherever they run the same way with much
/// the same water. `edited` lies on `window`, and is above zero where the land has changed.
void keep_courses(Waters& found, const Waters& natural, const Heightfield& edited, const Window& window);

/// Sets `marks` to 1 around the water that only one of the two has.
void mark_changes(ByteGrid& marks, const Window& window, const Waters& before, const Waters& after);

}  // namespace upland
