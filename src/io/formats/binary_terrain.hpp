#pragma once

#include "project/source.hpp"

/// The Virtual Terrain Project's .bt.
namespace upland {

bool is_binary_terrain(ByteView file);
void read_binary_terrain(ByteView file, Source& source);

}  // namespace upland
