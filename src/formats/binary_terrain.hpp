#pragma once

#include "core/dataset.hpp"

/// The Virtual Terrain Project's .bt.
namespace upland {

bool is_binary_terrain(ByteView file);
void read_binary_terrain(ByteView file, Dataset& dataset);

}  // namespace upland
