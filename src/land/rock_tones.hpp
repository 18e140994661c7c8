#pragma once

#include "core/window.hpp"
#include "land/country.hpp"

namespace upland {

/// How pale rock is, from -1 to 1, by the beds that shaped it.
struct RockTones {
  Heightfield bed;     // Where it stands.
  Heightfield debris;  // What has come down from the beds above.
};

/// `slope` is rise over run. Beds too thin for the window are averaged.
RockTones rock_tones(const Heightfield& heights, const Heightfield& slope, const Window& window,
                     const Country& country);

/// Whether the style's rock shows its beds.
inline bool is_bedded(const Style& style) { return style.banding > 0.0F || style.beds > 0.0F; }

}  // namespace upland
