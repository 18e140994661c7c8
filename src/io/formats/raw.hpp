#pragma once

#include "project/project.hpp"

/// Files that are nothing but samples: RAW, and SRTM's .hgt.
namespace upland {

/// Works out whatever `source.options` leaves open, by finding the reading that looks most like land.
void read_raw(ByteView file, Source& source);

}  // namespace upland
