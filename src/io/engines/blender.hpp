#pragma once

#include "io/engines/engine.hpp"

namespace upland::engines {

inline std::string blender_steps(const Engine&, const Encoded& file) {
  return "Import terrain.glb, which is to scale. Or displace a grid by heightmap.png, in UV coordinates:\nGrid "
         "size: " +
         exact(file.width()) + " by " + exact(file.depth()) +
         " m\nColor Space: Non-Color\nExtension: Extend\nMidlevel: 0\nStrength: " + exact(file.span) +
         "\nLocation Z: " + exact(file.range.low) +
         "\nWith heightmap.exr, which holds metres, use Strength 1 and Location Z 0. normals.png has green up.\n";
}

inline Engine blender() {
  return {
      .format = {"blender", "zip", Format::Group::kEngine, "Blender"},
      .steps = blender_steps,
      .rivers = "From there +X is east and +Y is north. Make each river a curve, and each lake a face at its level.",
      .has_exr = true,
      .extras = Engine::Extras::kMesh};
}

}  // namespace upland::engines
