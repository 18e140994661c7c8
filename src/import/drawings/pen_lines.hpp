#pragma once

#include "import/drawings/scan.hpp"

/// Tells strokes from the paper under them.
namespace upland {

struct PenLines {
  Heightfield ground;     // The lightness with the strokes taken away.
  ByteGrid strokes;       // Empty if nothing stands out from the grain.
  float darkness = 0.0F;  // Of the darkest strokes, as a share of the ground.
  float smudge = 0.0F;    // How dark it is near the strokes, as a share of that.
  Heightfield relief;     // How uneven the lightness is between the strokes, over a few hundredths of the picture.
  ByteGrid ruling;        // Printed lines and squares. Empty if there are none.
};

/// Finds what is narrow, and darker than its surroundings, whatever the light.
PenLines find_pen_lines(const Scan& scan, const ByteGrid& sheet);

}  // namespace upland
