#pragma once

#include "core/dataset.hpp"

/// What a file's numbers stand for.
namespace upland {

/// Applies the unit that the user gave, or else the one that the file states.
void apply_known_unit(Dataset& dataset);

/// Where neither did, decides between metres and shares of the height range, and notes any doubt.
void guess_unit(Dataset& dataset);

}  // namespace upland
