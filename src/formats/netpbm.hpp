#pragma once

#include "core/dataset.hpp"

/// PGM and PPM, as text or as bytes.
namespace upland {

bool is_netpbm(ByteView file);
void read_netpbm(ByteView file, Dataset& dataset);

}  // namespace upland
