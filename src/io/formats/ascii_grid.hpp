#pragma once

#include "project/project.hpp"

/// ESRI's ASCII grid, .asc.
namespace upland {

bool is_ascii_grid(ByteView file);
void read_ascii_grid(ByteView file, Source& source);

}  // namespace upland
