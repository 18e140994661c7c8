#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Random surfaces that are functions of position.
namespace upland {

// Gradient noise summed in octaves (Perlin, "Improving Noise"; Gustavson, "Simplex noise demystified").

enum class NoiseBasis { kPerlin, kSimplex, kOpenSimplex };
enum class NoiseShape { kPlain, kRidged, kBillowed };

struct NoiseOptions {
  std::uint32_t seed = 0;
  NoiseBasis basis = NoiseBasis::kSimplex;
  NoiseShape shape = NoiseShape::kPlain;
  double wavelength = 1.0;  // Of the first octave, in the window's units.
  int octaves = 8;
  float persistence = 0.5F;
  double lacunarity = 2.0;
  double offset = 0.0;  // Added to both lattice coordinates.
  float warp = 0.0F;    // How far other noise pushes positions, in wavelengths.
};

/// Noise from about -1 to 1. A sample depends only on its position and the window's spacing: octaves too fine for
/// that spacing fade out, so that they do not alias.
Heightfield synthesise_noise(const Window& window, const NoiseOptions& options);

/// What one octave is made from. Public so that tests can sum the same lattice another way.
namespace noise_lattice {

/// Where an octave lies: lattice position = (ux·x + uy·y + u0, vx·x + vy·y + v0), before any skew.
struct Placement {
  std::uint32_t seed;
  double ux, uy, u0, vx, vy, v0;
};

Placement place_octave(const NoiseOptions& options, int octave);

struct Gradient {
  float x, y;
};

Gradient gradient_at(std::uint32_t seed, std::int64_t u, std::int64_t v);

constexpr float kPerlinGain = 1.65F;
constexpr float kSimplexGain = 88.0F;
constexpr float kOpenSimplexGain = 0.135F;

}  // namespace noise_lattice

// Surfaces made by halving a lattice again and again (Christopoulos, "A Real-Time 3D Terrain Engine"; Hoekveen,
// "Infinite 3D Worlds"). Displacements are hashed from positions, so any two windows agree where they meet.

enum class Subdivision { kDiamondSquare, kMidpoint, kRandomSquares };

struct SubdivisionOptions {
  std::uint32_t seed = 0;
  Subdivision method = Subdivision::kDiamondSquare;
  double wavelength = 1.0;  // The spacing of the coarsest lattice, in the window's units.
  float smoothness = 1.0F;  // H: displacements shrink by 2^-H at each halving.
  int max_halvings = 24;
};

/// A surface from about -1 to 1.
Heightfield subdivide(const Window& window, const SubdivisionOptions& options);

// Endless noise that is sewn from pieces of one swatch (after Heitz and Neyret, "High-Performance By-Example Noise
// using a Histogram-Preserving Blending Operator"). It costs little more than a copy.

constexpr int kSwatchSide = 256;

/// Each square of 48 samples is a piece of `swatch`, from a place and with a sign that `seed` and its position choose.
/// Pieces fade into each other by weights that keep the variance. `swatch` is kSwatchSide wide, with a mean of zero.
/// A sample depends only on its place in the lattice.
Heightfield patchwork(const Heightfield& swatch, const Window& window, std::uint32_t seed);

}  // namespace upland
