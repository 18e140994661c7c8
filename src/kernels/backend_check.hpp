#pragma once

#include <string_view>

#include "kernels/backend.hpp"

namespace upland {

/// Runs every pass on a small grid. Gives the name of the first whose answer is not the CPU's, or nothing.
std::string_view first_wrong_pass(Backend& backend);

}  // namespace upland
