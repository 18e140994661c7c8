#pragma once

#include <string>

#include "core/bytes.hpp"

namespace upland {

/// Whether a PNG, ZIP, GLB, STL, EXR, GeoJSON or CSV file of Upland's own ends as its format says that it must. A CSV
/// file that was cut between two lines cannot be told from a whole one.
bool ends_properly(const std::string& name, ByteView file);

}  // namespace upland
