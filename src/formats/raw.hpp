#pragma once

#include "core/dataset.hpp"

/// Files that are nothing but samples: RAW, and SRTM's .hgt.
namespace upland {

/// Works out whatever `dataset.options` leaves open, by finding the reading that looks most like land.
void read_raw(ByteView file, Dataset& dataset);

}  // namespace upland
