#pragma once

#include "gpu/gl.hpp"

namespace upland {

/// The two tiling patterns that ground, waves and clouds are made from, laid out as shaders/air.glsl says.
gl::Texture make_noise_texture();
gl::Texture make_cell_texture();

/// Broken rock: its shade, its height, and its two slopes.
gl::Texture make_rock_texture();

}  // namespace upland
