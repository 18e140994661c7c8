#pragma once

#include "project/source.hpp"

/// WebP, lossy or not.
namespace upland {

bool is_webp(ByteView file);
void read_webp(ByteView file, Source& source);

}  // namespace upland
