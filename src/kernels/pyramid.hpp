#pragma once

#include "kernels/filters.hpp"

/// Blurring on a grid of half the size (Burt and Adelson, "The Laplacian Pyramid as a Compact Image Code").
namespace upland {

/// The variance, in samples squared, that halving and doubling add between them.
constexpr float kPyramidVariance = 2.0F;

/// Halves `field`, convolves that with `kernel`, and doubles it again. A sample's result depends a little on whether
/// it is odd or even, so pieces that must meet to the bit need convolve().
Heightfield convolve_halved(const Heightfield& field, const HalfKernel& kernel);

}  // namespace upland
