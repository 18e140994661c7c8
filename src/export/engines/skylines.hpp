#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

constexpr std::string_view kSkylinesRivers =
    "The game runs its own water: put a water source at the head of each river, and in each lake.";

inline std::string skylines_values(const Engine& game, const Encoded& file) {
  return "Sea level: " + to_text(game.fixed_sea, 1) + "\nThe game's map is " + exact(game.format.fixed_extent) +
         " m across, so lengths are multiplied by " + to_text(game.format.fixed_extent / file.scale.extent, 3) +
         " and heights by " + to_text(game.fixed_top / file.span, 3) + ".\n";
}

inline std::string skylines_steps(const Engine& game, const Encoded& file) {
  return "Put heightmap.png in the game's Heightmaps folder, and import it in the map editor.\n" +
         skylines_values(game, file);
}

inline Engine skylines() {
  return {.format = {"skylines", "zip", Format::Group::kEngine, "Cities: Skylines", {1081}, 17280.0},
          .files = {{"heightmap.png", Content::kHeightsPng}},
          .steps = skylines_steps,
          .rivers = kSkylinesRivers,
          .fixed_top = 1024.0F,
          .fixed_sea = 40.0F};
}

}  // namespace upland::engines
