#pragma once

#include "cover/rules.hpp"
#include "cover/type_covers.hpp"

namespace upland {

/// As smoothstep(), without its division.
inline F4 ease(float from, float to, F4 value) {
  const F4 t = saturate((value - from) * (1.0F / (to - from)));
  return t * t * (3.0F - 2.0F * t);
}

struct CoverRules::Site {
  // As in GroundFields.
  float cell;
  F4 height, water, rise_east, rise_south, hollow, basin, flow, loose, broad, fine, mottle;
  F4 warmer, wetter, ruled, bed, debris, bar, dunes, parcel, hedge, trees;
  F4 road, built;  // The shares of the sample that a road and a site cover.
  I4 type;

  F4 slope;
  F4 shade;                     // From -1 facing the noon sun, to 1 facing away.
  F4 level, stream, riverside;  // Each from 0 to 1.

  F4 warmth, snow_warmth;  // As plants and snow feel it.
  F4 moisture;             // As the rain that would give it, in doublings of a millimetre.

  F4 wooded, closure, sward, dryness, heath;  // See Growth.
  F4 marsh, barren, gravel, sandy, silt, farmed;
};

}  // namespace upland
