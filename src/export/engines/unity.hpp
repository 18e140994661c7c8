#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string unity_steps(const Engine&, const Encoded& file) {
  return "Unpack the ZIP into a folder under Assets, select its level.json, and choose Tools, Upland, Build Level. "
         "That "
         "builds the terrain, its layers, props, water and bridges. The script has not been run in Unity by its "
         "makers.\n"
         "Or by hand: in Terrain Settings, choose Import Raw and pick heightmap.raw.\nDepth: Bit 16\nResolution: " +
         std::to_string(file.scale.size.width) +
         "\nByte Order: Windows\nFlip Vertically: off\nTerrain Size X: " + exact(file.width()) +
         "\nTerrain Size Y: " + exact(file.span) + "\nTerrain Size Z: " + exact(file.depth()) +
         "\nPosition Y: " + exact(file.range.low) +
         "\nThe file starts in the south, so north lies along +Z. normals.png has green up.\n";
}

inline Engine unity() {
  return {.format = {.name = "unity",
                     .extension = "zip",
                     .group = Format::Group::kEngine,
                     .title = "Unity",
                     .sides = {33, 65, 129, 257, 513, 1025, 2049, 4097},
                     .level = {17.0, 12.0, 0.14}},
          .files = with_level_parts({{"heightmap.raw", Content::kHeightsRawSouthFirst},
                                     {"masks/water.png", Content::kWaterMask},
                                     {"water/", Content::kWaterMaps},
                                     {"normals.png", Content::kNormals},
                                     {"colour.png", Content::kColour},
                                     {"weights/", Content::kWeights},
                                     {"models.json", Content::kModelsJson}}),
          .steps = unity_steps,
          .rivers = "From there +X is east and +Z is north.",
          .has_even_splats = true};
}

}  // namespace upland::engines
