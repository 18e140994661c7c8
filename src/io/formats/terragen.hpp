#pragma once

#include "project/source.hpp"

/// Terragen's .ter.
namespace upland {

bool is_terragen(ByteView file);
void read_terragen(ByteView file, Source& source);

}  // namespace upland
