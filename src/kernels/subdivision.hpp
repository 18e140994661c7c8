#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Surfaces made by halving a lattice again and again (Christopoulos, "A Real-Time 3D Terrain Engine"; Hoekveen,
/// "Infinite 3D Worlds"). Displacements are hashed from positions, so any two windows agree where they meet.
namespace upland {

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

}  // namespace upland
