#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

inline std::string unreal_values(const Encoded& file) {
  return "\nScale X: " + exact(100 * file.cell) + "\nScale Y: " + exact(100 * file.cell) +
         "\nScale Z: " + exact(file.span * 100 / 512) +
         "\nLocation Z: " + exact(100 * (file.range.low + file.span * 32768 / 65535)) +
         "\nThe sea lies at Z = " + exact(100.0 * file.scale.sea_level) + ". ";
}

inline std::string unreal_steps(const Engine&, const Encoded& file) {
  return "Unpack the ZIP, choose Tools, Execute Python Script, and pick build_level.py. That builds the ground, its "
         "layers, props, water and bridges. The script has not been run in Unreal by its makers. Its ground is a mesh, "
         "unless you first make a Landscape and select it.\n"
         "For that, in Landscape mode, choose Import from File and pick heightmap.png." +
         unreal_values(file) + "Each file in weights/ is one paint layer. normals.png has green down.\n";
}

inline std::string unreal_loose_steps(const Encoded& file) {
  return "In Landscape mode, choose Import from File, pick heightmap_x0_y0.png, and answer Yes to using the tiled "
         "image." +
         unreal_values(file) +
         "For each paint layer, pick its own first tile, such as grass_x0_y0.png. The water tiles are a mask.\n";
}

inline Engine unreal() {
  return {.format = {.name = "unreal",
                     .extension = "zip",
                     .group = Format::Group::kEngine,
                     .title = "Unreal",
                     .sides = {127, 253, 505, 1009, 2017, 4033, 8129},
                     .level = {22.0, 20.0, 0.14}},
          .files = with_level_parts({{"heightmap.png", Content::kHeightsPng},
                                     {"masks/water.png", Content::kWaterMask},
                                     {"water/", Content::kWaterMaps},
                                     {"normals.png", Content::kNormalsDown},
                                     {"colour.png", Content::kColour},
                                     {"weights/", Content::kWeights},
                                     {"maps/albedo.png", Content::kAlbedo},
                                     {"models.glb", Content::kModels},
                                     {"terrain.glb", Content::kPlainMesh}}),
          .steps = unreal_steps,
          .rivers =
              "From there +X is east and +Y is south, in centimetres. Make each river a Water Body River and each lake "
              "a Water Body Lake, with Affects Landscape off: the beds are already cut.",
          .loose_steps = unreal_loose_steps};
}

}  // namespace upland::engines
