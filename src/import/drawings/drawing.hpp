#pragma once

#include "project/palettes.hpp"
#include "project/source.hpp"

/// Works out what a picture was meant to show. docs/inputs.md describes the steps.
namespace upland {

/// Dark paint on a transparent ground would vanish over black, so the amount of it becomes the source's values.
void keep_dark_paint(Source& source);

Drawing read_drawing(const Source& source);

/// `swatches` with the colours of a photograph of land. Sky and water are passed over, and a material that the
/// photograph lacks keeps its colour. One with no land's colours in it is an Error.
Swatches palette_from_photo(const Picture& photo, Swatches swatches);

}  // namespace upland
