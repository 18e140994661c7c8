#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string godot4_steps(const Engine&, const Encoded&) {
  return "Unpack the ZIP, open project.godot in Godot 4.6, and press Play. Walk with W, A, S and D, and look with the "
         "mouse.\nFor a game of your own, copy the folder called level into it, and add level.tscn to a scene.\n";
}

inline Engine godot4() {
  return {.format = {.name = "godot4",
                     .extension = "zip",
                     .group = Format::Group::kEngine,
                     .title = "Godot 4 level",
                     .level = kRunningLevelWeight},
          .files = with_running_level({"level/level.tscn", Content::kGodotScene}),
          .steps = godot4_steps};
}

}  // namespace upland::engines
