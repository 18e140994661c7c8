#pragma once

#include "io/engines/engine.hpp"

namespace upland::engines {

inline std::string godot_steps(const Engine&, const Encoded& file) {
  return "Terrain3D: import heightmap.exr, which holds metres.\nImport Scale: 1\nHeight Offset: 0\nVertex Spacing: " +
         exact(file.cell) +
         "\nHTerrain: import heightmap.exr, or heightmap.raw as little-endian with these.\nMin Height: " +
         exact(file.range.low) + "\nMax Height: " + exact(file.range.high) + "\nMap Scale: " + exact(file.cell) +
         ", 1, " + exact(file.cell) + "\nnormals.png has green up.\n";
}

inline Engine godot() {
  return {
      .format = {"godot", "zip", Format::Group::kEngine, "Godot", {65, 129, 257, 513, 1025, 2049, 4097}},
      .steps = godot_steps,
      .rivers =
          "From there +X is east and +Z is south. Make each river a Path3D, and each lake a flat mesh at its level.",
      .heights = Engine::Heights::kRaw,
      .has_exr = true};
}

}  // namespace upland::engines
