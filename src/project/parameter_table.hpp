#pragma once

#include "project/parameters.hpp"

namespace upland {

/// Builds the table that parameters() keeps.
std::vector<Parameter> declare_parameters();

}  // namespace upland
