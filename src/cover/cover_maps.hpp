#pragma once

#include "cover/materials.hpp"

namespace upland {

/// The cover of some ground, laid out as the shaders' textures are. Colours have a gamma of 2.2.
struct CoverMaps {
  std::uint64_t rules = 0;  // See cover_digest(); 0 if there is none.
  Picture ground;           // The colour of open ground, and the fine noise.
  Picture stone;            // That of rock, and the broad noise.
  Picture canopy;           // That of the woods, and half the stature of the grass.
  Picture soft;             // The shares of grass, forest floor, earth and mud.
  Picture hard;             // Of sand, gravel, scree and rock.
  Picture marks;            // That of snow; and the distances outside a road and a site, from -2 to 2 cells.
};

inline std::uint64_t cover_digest(const Recipe& recipe) { return recipe.digest(Section::kGround); }

CoverMaps make_cover_maps(const GroundFields& ground, const Recipe& recipe);

}  // namespace upland
