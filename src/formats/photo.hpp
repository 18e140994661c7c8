#pragma once

#include "core/dataset.hpp"

/// JPEG, BMP and TGA.
namespace upland {

/// The format's name, or nothing.
std::string_view photo_format(ByteView file);
void read_photo(ByteView file, Dataset& dataset);

}  // namespace upland
