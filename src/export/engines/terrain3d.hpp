#pragma once

#include "export/engines/engine.hpp"

namespace upland::engines {

constexpr int kRegionSide = 256;
constexpr int kRegionsOut = 16;  // From the origin, each way.
constexpr Spacings kTerrain3dCells = {0.25, 100.0};
constexpr std::string_view kGodotRivers =
    "From there +X is east and +Z is south. Make each river a Path3D, and each lake a flat mesh at its level.";

/// Where the map's first sample goes, in samples: on a region's corner, and beside its neighbours if that is in reach.
inline glm::dvec2 import_position(const Encoded& file) {
  const double side = file.scale.size.width;
  const auto corner = [&](glm::dvec2 centre) {
    return glm::floor((centre - 0.5 * side + 0.75) / (1.0 * kRegionSide)) * (1.0 * kRegionSide);
  };
  const glm::dvec2 own = corner(file.scale.centre / file.cell);
  const bool fits = std::max({-own.x, -own.y, own.x + side, own.y + side}) <= kRegionsOut * kRegionSide;
  return fits ? own : corner({});
}

inline std::string terrain3d_steps(const Engine&, const Encoded& file) {
  const double spacing = std::clamp(file.cell, kTerrain3dCells.least, kTerrain3dCells.most);
  const glm::dvec2 position = import_position(file);
  return "Open addons/terrain_3d/tools/importer.tscn, and select Importer. Leave its Vertex Spacing at 1 and its "
         "Region "
         "Size at 256.\nHeight File Name: heightmap.exr\nControl File Name: control.exr\nColor File Name: colour.png\n"
         "Import Position: " +
         exact(position.x) + ", " + exact(position.y) + "\nImport Scale: " + exact(spacing / file.cell) +
         "\nHeight Offset: 0\nChoose Run Import, then a Destination Directory and Save to Disk. Give that directory to "
         "your own Terrain3D node, and set this there.\nVertex Spacing: " +
         exact(spacing) + "\n" +
         (kTerrain3dCells.holds(file.cell) ? ""
                                           : "Terrain3D takes spacings from 0.25 to 100 m only, so all lengths and "
                                             "heights are multiplied by " +
                                                 exact(spacing / file.cell) + ".\n") +
         "Textures 0 to 5 are grass, forest, sand, scree, rock and snow. colour.png tints them, so leave it out unless "
         "they are pale; its alpha is roughness. normals.png has green up.\n";
}

inline Engine terrain3d() {
  Format format = {"terrain3d", "zip", Format::Group::kEngine, "Godot Terrain3D"};
  for (int regions = 1; regions <= 2 * kRegionsOut; ++regions) format.sides.push_back(regions * kRegionSide);
  format.cells = kTerrain3dCells;
  format.tiles_share_rows = false;
  return {.format = format,
          .files = {{"heightmap.exr", Content::kHeightsExr},
                    {"masks/water.png", Content::kWaterMask},
                    {"water/", Content::kWaterMaps},
                    {"normals.png", Content::kNormals},
                    {"colour.png", Content::kColourAndRoughness},
                    {"control.exr", Content::kControlMap}},
          .steps = terrain3d_steps,
          .rivers = kGodotRivers};
}

}  // namespace upland::engines
