#pragma once

#include "project/project.hpp"

namespace upland {

bool is_exr(ByteView file);
void read_exr(ByteView file, Source& source);
/// The heights as 32-bit floats in R, G and B, with no alpha.
Bytes write_exr(const Heightfield& heights);

}  // namespace upland
