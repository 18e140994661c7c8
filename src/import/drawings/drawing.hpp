#pragma once

#include "project/source.hpp"

/// Works out what a picture was meant to show. docs/inputs.md describes the steps.
namespace upland {

/// Dark paint on a transparent ground would vanish over black, so the amount of it becomes the source's values.
void keep_dark_paint(Source& source);

Drawing read_drawing(const Source& source);

}  // namespace upland
