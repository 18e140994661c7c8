#pragma once

#include "project/project.hpp"

/// Files that are nothing but samples: RAW, and SRTM's .hgt.
namespace upland {

/// Works out whatever `source.options` leaves open, by finding the reading that looks most like land.
void read_raw(ByteView file, Source& source);

/// What a JSON file beside a RAW one says about it. It is an Error for the two to disagree.
ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes);
bool is_sidecar(ByteView file);
Bytes write_sidecar(Size size, int bits, Range metres, double extent, bool south_first);

}  // namespace upland
