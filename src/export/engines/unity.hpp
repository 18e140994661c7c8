#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string unity_steps(const Engine&, const Encoded& file) {
  return "In Terrain Settings, choose Import Raw and pick heightmap.raw.\nDepth: Bit 16\nResolution: " +
         std::to_string(file.scale.size.width) +
         "\nByte Order: Windows\nFlip Vertically: off\nTerrain Size X: " + exact(file.width()) +
         "\nTerrain Size Y: " + exact(file.span) + "\nTerrain Size Z: " + exact(file.depth()) +
         "\nPosition Y: " + exact(file.range.low) +
         "\nThe file starts in the south, so north lies along +Z. normals.png has green up.\n";
}

inline Engine unity() {
  return {
      .format = {"unity", "zip", Format::Group::kEngine, "Unity", {33, 65, 129, 257, 513, 1025, 2049, 4097}},
      .files = {{"heightmap.raw", Content::kHeightsRawSouthFirst},
                {"masks/water.png", Content::kWaterMask},
                {"water/", Content::kWaterMaps},
                {"normals.png", Content::kNormals},
                {"colour.png", Content::kColour},
                {"weights/", Content::kWeights}},
      .steps = unity_steps,
      .rivers =
          "From there +X is east and +Z is north. Make each river a spline, and each lake a flat mesh at its level."};
}

}  // namespace upland::engines
