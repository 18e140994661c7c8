#pragma once

#include "base/sheet.hpp"

namespace upland {

using ShapeDrawer = Heightfield (*)(const Sheet& sheet);

/// How generator 2 draws a landform, or null if as generator 1 does.
ShapeDrawer generator_2_shape(std::string_view name);

}  // namespace upland
