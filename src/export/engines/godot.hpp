#pragma once

#include "export/engines/terrain3d.hpp"

namespace upland::engines {

/// For the HTerrain plug-in. Its dialog takes only whole heights within ±2000, so the node's scale and position make up
/// the rest.
inline std::string godot_steps(const Engine&, const Encoded& file) {
  constexpr double kReach = 2000.0;
  double low = std::floor(file.range.low);
  double high = std::ceil(file.range.high);
  if (low < -kReach || high > kReach) {
    low = std::max(std::floor(-0.5 * file.span), -kReach);
    high = std::min(low + std::ceil(file.span), kReach);
  }
  const double stretch = file.span / std::max(high - low, 1.0);
  return "In HTerrain, choose Terrain, Import maps.\nHeightmap: heightmap.raw\nRaw Endianess: Little Endian\n"
         "Min Height: " +
         exact(low) + "\nMax Height: " + exact(high) +
         "\nSplatmap: splatmap.png\nThen set these on the node.\nMap Scale: " + exact(file.cell) + ", " +
         exact(stretch) + ", " + exact(file.cell) + "\nPosition Y: " + exact(file.range.low - low * stretch) +
         "\nIts four textures are, in order: grass and forest; sand; snow; rock and scree. The Colormap tints them, so "
         "import colour.png only over pale ones. normals.png has green up.\n"
         "For Terrain3D, use the Godot Terrain3D export, as this size leaves a flat shelf there." +
         (kTerrain3dCells.holds(file.cell) ? " It can read heightmap.exr, which holds metres.\nImport Scale: 1\n"
                                             "Height Offset: 0\nVertex Spacing: " +
                                                 exact(file.cell)
                                           : "") +
         "\n";
}

inline Engine godot() {
  return {.format = {"godot", "zip", Format::Group::kEngine, "Godot HTerrain", {65, 129, 257, 513, 1025, 2049, 4097}},
          .files = {{"heightmap.raw", Content::kHeightsRaw},
                    {"heightmap.exr", Content::kHeightsExr},
                    {"masks/water.png", Content::kWaterMask},
                    {"water/", Content::kWaterMaps},
                    {"normals.png", Content::kNormals},
                    {"colour.png", Content::kColour},
                    {"weights/", Content::kWeights},
                    {"splatmap.png", Content::kSplatMap}},
          .steps = godot_steps,
          .rivers = kGodotRivers};
}

}  // namespace upland::engines
