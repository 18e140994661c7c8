#pragma once

#include "render/frame.hpp"

namespace upland {

/// Tells the terrain's program what it needs of the ground's settings, beside what the tiles hold.
void set_ground_look(gl::Program& program, const Recipe& recipe);

}  // namespace upland
