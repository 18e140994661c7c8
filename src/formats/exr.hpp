#pragma once

#include "core/dataset.hpp"

namespace upland {

bool is_exr(ByteView file);
void read_exr(ByteView file, Dataset& dataset);
/// The heights as 32-bit floats in R, G and B, with no alpha.
Bytes write_exr(const Heightfield& heights);

}  // namespace upland
