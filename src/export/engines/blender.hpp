#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string blender_steps(const Engine&, const Encoded& file) {
  return "Unpack the ZIP. In the Scripting workspace, open build_terrain.py and run it: it builds the terrain, its "
         "materials, water, bridges and props, to scale. terrain.glb is a lighter mesh, also to scale.\n"
         "Or by hand: add a Grid, which must have one vertex for each sample.\nX Subdivisions: " +
         std::to_string(file.scale.size.width - 1) + "\nY Subdivisions: " + std::to_string(file.scale.size.height - 1) +
         "\nSize: 1\nScale X: " + exact(file.width()) + "\nScale Y: " + exact(file.depth()) +
         "\nGive it a Displace modifier, with heightmap.png as its texture.\nCoordinates: UV\nMidlevel: 0\nStrength: " +
         exact(file.span) + "\nLocation Z: " + exact(file.range.low) +
         "\nIn that texture's settings:\nColor Space: Non-Color\nExtension: Extend\nInterpolation: off\nClamp: off\n"
         "With heightmap.exr, which holds metres, use Strength 1 and Location Z 0. normals.png has green up.\n";
}

inline Engine blender() {
  return {.format = {.name = "blender",
                     .extension = "zip",
                     .group = Format::Group::kEngine,
                     .title = "Blender",
                     .level = {19.0, 22.0, 0.14}},
          .files = with_level_parts({{"heightmap.png", Content::kHeightsPng},
                                     {"heightmap.exr", Content::kHeightsExr},
                                     {"maps/albedo.png", Content::kAlbedo},
                                     {"models.json", Content::kModelsJson},
                                     {"masks/water.png", Content::kWaterMask},
                                     {"water/", Content::kWaterMaps},
                                     {"water/still.exr", Content::kStillWater},
                                     {"normals.png", Content::kNormals},
                                     {"colour.png", Content::kColour},
                                     {"terrain.glb", Content::kMesh}}),
          .steps = blender_steps,
          .rivers = "From there +X is east and +Y is north."};
}

}  // namespace upland::engines
