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
                     .level = {19.0, 12.0, 0.15, true}},
          .files = {{"", Content::kOwnFiles},
                    {"level/level.tscn", Content::kGodotScene},
                    {"level/level.json", Content::kLevelFacts},
                    {"level/heights.r32", Content::kHeightsFloats},
                    {"level/props.bin", Content::kPropPlaces},
                    {"level/models.glb", Content::kBareModels},
                    {"level/materials/", Content::kMaterials},
                    {"level/maps/", Content::kSplatMaps},
                    {"level/maps/", Content::kShaderMaps},
                    {"level/shaders/", Content::kShaders}},
          .steps = godot4_steps};
}

}  // namespace upland::engines
