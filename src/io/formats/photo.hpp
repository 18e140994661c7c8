#pragma once

#include "project/project.hpp"

/// JPEG, BMP and TGA.
namespace upland {

/// The format's name, or nothing.
std::string_view photo_format(ByteView file);
void read_photo(ByteView file, Source& source);

}  // namespace upland
