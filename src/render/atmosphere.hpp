#pragma once

#include "gpu/gl.hpp"
#include "render/frame.hpp"

namespace upland {

/// Towards the sun, which rises in the east at 6 and crosses the south.
glm::vec3 sun_direction(const Recipe& recipe);

/// Sets the uniforms of view.glsl and air.glsl that follow from the frame alone.
void set_atmosphere(gl::Program& program, const Frame& frame, const Tiling& tiling);

bool is_underwater(const Frame& frame, const Tiling& tiling);

}  // namespace upland
