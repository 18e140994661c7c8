#pragma once

#include "core/dataset.hpp"

/// ESRI's ASCII grid, .asc.
namespace upland {

bool is_ascii_grid(ByteView file);
void read_ascii_grid(ByteView file, Dataset& dataset);

}  // namespace upland
