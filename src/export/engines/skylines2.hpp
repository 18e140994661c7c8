#pragma once

#include "export/engines/skylines.hpp"

namespace upland::engines {

inline std::string skylines2_steps(const Engine& game, const Encoded& file) {
  return "Put heightmap.png and worldmap.png in the game's Heightmaps folder. In the map editor, import the first as "
         "the heightmap and the second as the world map.\nHeight scale: " +
         exact(game.fixed_top) + "\n" + skylines_values(game, file);
}

inline Engine skylines2() {
  return {.format = {"skylines2", "zip", Format::Group::kEngine, "Cities: Skylines II", {4096}, 14336.0},
          .files = {{"heightmap.png", Content::kHeightsPng}, {"worldmap.png", Content::kWorldHeights}},
          .steps = skylines2_steps,
          .rivers = kSkylinesRivers,
          .fixed_top = 4096.0F,
          .fixed_sea = 511.7F};
}

}  // namespace upland::engines
