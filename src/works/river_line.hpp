#pragma once

#include "works/surroundings.hpp"

namespace upland {

/// A river along a drawn line, from the line's higher end. Where the line stops short of other water, it finds its own
/// way on.
River lay_out_river(const Path& drawn, double drawn_width, float winding, const Surroundings& around);

}  // namespace upland
