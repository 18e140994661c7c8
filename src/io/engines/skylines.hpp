#pragma once

#include "io/engines/engine.hpp"

namespace upland::engines {

constexpr std::string_view kSkylinesRivers =
    "The game runs its own water: put a water source at the head of each river, and in each lake.";

inline std::string skylines_steps(const Engine& game, const Encoded& file) {
  return std::string("Put heightmap.png in the game's Heightmaps folder, and import it in the map editor.\n") +
         (game.format.name == "skylines" ? "" : "Height scale: 4096\n") + "Sea level: " + to_text(game.fixed_sea, 1) +
         "\nThe game's map is " + exact(game.format.fixed_extent) + " m across, so lengths are multiplied by " +
         to_text(game.format.fixed_extent / file.scale.extent, 3) + " and heights by " +
         to_text(game.fixed_top / file.span, 3) + ".\n";
}

inline Engine skylines() {
  return {.format = {"skylines", "zip", Format::Group::kEngine, "Cities: Skylines", {1081}, 17280.0},
          .steps = skylines_steps,
          .rivers = kSkylinesRivers,
          .extras = Engine::Extras::kNone,
          .fixed_top = 1024.0F,
          .fixed_sea = 40.0F};
}

inline Engine skylines2() {
  return {.format = {"skylines2", "zip", Format::Group::kEngine, "Cities: Skylines II", {4096}, 14336.0},
          .steps = skylines_steps,
          .rivers = kSkylinesRivers,
          .extras = Engine::Extras::kNone,
          .fixed_top = 4096.0F,
          .fixed_sea = 511.7F};
}

}  // namespace upland::engines
