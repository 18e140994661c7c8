#pragma once

#include "core/chore.hpp"
#include "kernels/noise.hpp"
#include "project/recipe.hpp"

/// Noise fields large enough to repay other cores. A sample depends only on its position, so strips made anywhere add
/// up to the very field that one core would make.
namespace upland {

/// The large field that a model of this size is made from, if it needs one and that is still to be made. The next
/// make_noise_field() takes it.
Chore* pending_noise(const Recipe& recipe, Size size);

Heightfield make_noise_field(const Window& window, const NoiseOptions& options);

}  // namespace upland
