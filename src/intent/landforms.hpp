#pragma once

#include <cstdint>
#include <string_view>

#include "core/window.hpp"

namespace upland {

/// The landform that base.shape names, with the proportions of `size`. Heights and `sea_level` run from 0 to 1.
Heightfield draw_landform(std::string_view name, Size size, std::uint32_t seed, float sea_level);

}  // namespace upland
