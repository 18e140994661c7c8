#pragma once

#include "cover/cover.hpp"

namespace upland {

/// A tile's cover, laid out as the shaders' textures are. Colours have a gamma of 2.2.
struct CoverMaps {
  std::uint64_t rules = 0;  // See cover_digest(); 0 if there is none.
  Picture ground;           // Its colour, and the share of snow.
  Picture stone;            // Its colour, and its share.
  Picture canopy;           // Its colour, and its share.
  Picture shares;           // Of scree and of sand, and the fine and the broad noise.
  /// The distances outside a road and a site, from -2 to 2 cells; the flow; and half the stature of what grows.
  Picture marks;
};

inline std::uint64_t cover_digest(const Recipe& recipe) { return recipe.digest(Section::kGround); }

CoverMaps make_cover_maps(const GroundFields& ground, const Recipe& recipe);

}  // namespace upland
