#pragma once

#include "project/palettes.hpp"

namespace upland {

/// `swatches` with the colours of a photograph of land. Sky and water are passed over, and a material that the
/// photograph lacks keeps its colour. One with no land's colours in it is an Error.
Swatches palette_from_photo(const Picture& photo, Swatches swatches);

}  // namespace upland
