#pragma once

#include "core/dataset.hpp"

/// Terragen's .ter.
namespace upland {

bool is_terragen(ByteView file);
void read_terragen(ByteView file, Dataset& dataset);

}  // namespace upland
