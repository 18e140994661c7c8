#pragma once

#include "project/source.hpp"

/// What a file's numbers stand for.
namespace upland {

/// Applies the unit that the user gave, or else the one that the file states.
void apply_known_unit(Source& source);

/// Where neither did, decides between metres and shares of the height range, and notes any doubt.
void guess_unit(Source& source);

}  // namespace upland
