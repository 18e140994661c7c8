#pragma once

#include "io/engines/engine.hpp"

namespace upland::engines {

inline std::string unreal_steps(const Engine&, const Encoded& file) {
  return "In Landscape mode, choose Import from File and pick heightmap.png.\nScale X: " + exact(100 * file.cell) +
         "\nScale Y: " + exact(100 * file.cell) + "\nScale Z: " + exact(file.span * 100 / 512) +
         "\nLocation Z: " + exact(100 * (file.range.low + file.span * 32768 / 65535)) +
         "\nThe sea lies at Z = " + exact(100.0 * file.scale.sea_level) +
         ". Each file in weights/ is one paint layer. normals.png has green down.\n";
}

inline Engine unreal() {
  return {.format = {"unreal", "zip", Format::Group::kEngine, "Unreal", {127, 253, 505, 1009, 2017, 4033, 8129}},
          .steps = unreal_steps,
          .rivers =
              "From there +X is east and +Y is south, in centimetres. Make each river a Water Body River and each lake "
              "a Water Body Lake, with Affects Landscape off: the beds are already cut.",
          .has_green_down = true};
}

}  // namespace upland::engines
