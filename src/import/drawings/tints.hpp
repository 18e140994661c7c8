#pragma once

#include "import/drawings/scan.hpp"

/// Reduces a colour map to the few colours that were meant.
namespace upland {

struct Tints {
  std::vector<Tint> palette;
  ByteGrid areas;  // Places in the palette.
};

/// How much the picture wavers over a few samples, where `where` is set or empty: 0 for flat paint.
float grain_of(const Scan& scan, const ByteGrid& where);

/// Texture, blends along edges, outlines and lettering all give way to the colours around them.
Tints find_tints(const Scan& scan);

}  // namespace upland
