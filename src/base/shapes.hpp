#pragma once

#include <cstdint>
#include <string_view>

#include "core/window.hpp"

namespace upland {

/// The landform that base.shape names, with the proportions of `size`. Heights and `sea_level` run from 0 to 1.
Heightfield make_shape(std::string_view name, Size size, std::uint32_t seed, float sea_level, int generator);

/// The dunes of a model `extent` metres long, going on for ever. Heights run from about 0 to 1.
Heightfield dune_field(Window window, std::uint32_t seed, double extent);

}  // namespace upland
