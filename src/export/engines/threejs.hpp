#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string threejs_steps(const Engine&, const Encoded&) {
  return "Unpack the ZIP, serve its folder with any web server, and open index.html. Walk with W, A, S and D, and look "
         "with the mouse.\nFor a project of your own, copy the folder called level into it, and import level.js. "
         "main.js shows how.\n";
}

inline Engine threejs() {
  return {.format = {.name = "threejs",
                     .extension = "zip",
                     .group = Format::Group::kEngine,
                     .title = "three.js level",
                     .level = kRunningLevelWeight},
          .files = with_running_level({"three/", Content::kThree}),
          .steps = threejs_steps};
}

}  // namespace upland::engines
