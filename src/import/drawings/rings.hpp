#pragma once

#include "core/grid.hpp"

namespace upland {

/// How many lines lie between each sample and the open sea. Empty if the lines enclose nothing. Lettering is too small
/// to count, and a frame round the map is no coast.
ByteGrid count_rings(const ByteGrid& lines);

}  // namespace upland
