#pragma once

#include "project/source.hpp"

/// PGM and PPM, as text or as bytes.
namespace upland {

bool is_netpbm(ByteView file);
void read_netpbm(ByteView file, Source& source);

}  // namespace upland
