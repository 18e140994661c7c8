#pragma once

#include "project/source.hpp"

/// Text with one sample of a regular grid on each line: east, north and height, in any order of lines.
namespace upland {

bool is_xyz(ByteView file);
void read_xyz(ByteView file, Source& source);

}  // namespace upland
