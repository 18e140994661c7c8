#pragma once

#include "core/window.hpp"

/// Endless noise that is sewn from pieces of one swatch (after Heitz and Neyret, "High-Performance By-Example Noise
/// using a Histogram-Preserving Blending Operator"). It costs little more than a copy.
namespace upland {

constexpr int kSwatchSide = 256;

/// Each square of 48 samples is a piece of `swatch`, from a place and with a sign that `seed` and its position choose.
/// Pieces fade into each other by weights that keep the variance. `swatch` is kSwatchSide wide, with a mean of zero.
/// A sample depends only on its place in the lattice.
Heightfield patchwork(const Heightfield& swatch, const Window& window, std::uint32_t seed);

}  // namespace upland
