#pragma once

#include "core/dataset.hpp"

/// The JSON file that describes a RAW one.
namespace upland {

/// `options` with what a JSON file beside a RAW one says about it. It is an Error for the two to disagree.
ReadOptions read_sidecar(ByteView sidecar, const std::string& sidecar_name, std::size_t raw_bytes, ReadOptions options);
bool is_sidecar(ByteView file);
Bytes write_sidecar(Size size, int bits, Range metres, double extent, bool south_first);

}  // namespace upland
