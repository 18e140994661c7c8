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
                     .level = {19.0, 12.0, 0.15, true}},
          .files = {{"three/", Content::kThree},
                    {"", Content::kOwnFiles},
                    {"level/level.json", Content::kLevelFacts},
                    {"level/heights.r32", Content::kHeightsFloats},
                    {"level/props.bin", Content::kPropPlaces},
                    {"level/models.glb", Content::kBareModels},
                    {"level/materials/", Content::kMaterials},
                    {"level/maps/", Content::kSplatMaps},
                    {"level/maps/", Content::kShaderMaps},
                    {"level/shaders/", Content::kShaders}},
          .steps = threejs_steps};
}

}  // namespace upland::engines
