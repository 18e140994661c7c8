#pragma once

#include "core/dataset.hpp"

namespace upland {

/// If a colour image holds heights that are packed into its channels, or is said to, unpacks them.
void unpack_colour_coding(Dataset& dataset);

}  // namespace upland
