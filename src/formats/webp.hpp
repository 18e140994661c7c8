#pragma once

#include "core/dataset.hpp"

/// WebP, lossy or not.
namespace upland {

bool is_webp(ByteView file);
void read_webp(ByteView file, Dataset& dataset);

}  // namespace upland
