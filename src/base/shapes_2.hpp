#pragma once

#include "base/sheet.hpp"

namespace upland {

using Drawing = Heightfield (*)(const Sheet& sheet);

/// How generator 2 draws a landform, or null if as generator 1 does.
Drawing generator_2_shape(std::string_view name);

}  // namespace upland
