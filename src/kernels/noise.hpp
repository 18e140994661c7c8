#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Gradient noise summed in octaves (Perlin, "Improving Noise"; Gustavson, "Simplex noise demystified").
namespace upland {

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
}  // namespace upland
