#pragma once

#include "core/dataset.hpp"

/// Text with one sample of a regular grid on each line: east, north and height, in any order of lines.
namespace upland {

bool is_xyz(ByteView file);
void read_xyz(ByteView file, Dataset& dataset);

}  // namespace upland
