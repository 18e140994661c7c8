#pragma once

#include "core/grid.hpp"

namespace upland {

/// Joins the loose ends of strokes: to each other, to a stroke that they stop just short of, or to the edge. The mouth
/// of a bay has no loose ends, and stays open.
ByteGrid close_gaps(const ByteGrid& strokes);

}  // namespace upland
