// The presets of generator 2.
#include "project/preset_tables.hpp"

namespace upland {

const std::vector<Preset>& generator_2_presets() {
  static const std::vector<Preset> table = {
      {"island", "Island", {{"terrain.max_height", 1700.0}, {"detail.amount", 0.35}, {"erosion.lakes", 0.0}, {"view.snow_line", 0.68}, {"view.rock_slope", 40.0}}},
      {"alpine", "Alpine", {{"erosion.style", "glacial"}, {"terrain.min_height", 700.0}, {"terrain.max_height", 2900.0}, {"erosion.lakes", 0.0}, {"view.palette", "alpine"}, {"view.snow_line", 0.58}, {"view.tree_line", 0.33}, {"view.forest", 0.65}}},
      {"valley", "Valley", {{"terrain.extent", 2000.0}, {"terrain.min_height", 120.0}, {"terrain.max_height", 420.0}, {"erosion.level_ground", 0.38}, {"erosion.valley_size", 0.6}, {"erosion.lakes", 0.0}, {"detail.amount", 0.2}, {"world.land", 1.0}, {"view.snow_line", 1.5}, {"view.tree_line", 1.3}, {"view.forest", 0.4}, {"view.rock_slope", 42.0}, {"view.cloud_height", 4.0}}},
      {"volcano", "Volcano", {{"erosion.style", "volcanic"}, {"terrain.max_height", 2300.0}, {"detail.amount", 0.12}, {"erosion.lakes", 0.55}, {"erosion.drowning", 0.05}, {"view.snow_line", 0.85}, {"view.tree_line", 0.33}, {"view.forest", 0.75}}},
      {"canyon", "Canyon", {{"erosion.style", "canyon"}, {"terrain.extent", 12000.0}, {"terrain.min_height", 700.0}, {"terrain.max_height", 1700.0}, {"detail.amount", 0.06}, {"erosion.caprock", 0.2}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "desert"}, {"view.snow_line", 1.5}, {"view.tree_line", 1.3}, {"view.forest", 0.15}, {"view.rock_slope", 28.0}}},
      {"mesa", "Mesas", {{"erosion.style", "canyon"}, {"terrain.extent", 7000.0}, {"terrain.min_height", 1000.0}, {"terrain.max_height", 1420.0}, {"detail.amount", 0.04}, {"detail.cutoff", 900.0}, {"erosion.freedom", 0.5}, {"erosion.caprock", 0.2}, {"erosion.layers", 5.0}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "desert"}, {"view.snow_line", 1.5}, {"view.tree_line", 1.4}, {"view.forest", 0.05}, {"view.rock_slope", 34.0}, {"view.cloud_height", 4.0}}},
      {"hills", "Rolling hills", {{"erosion.style", "hills"}, {"terrain.extent", 5000.0}, {"terrain.min_height", 60.0}, {"terrain.max_height", 420.0}, {"detail.amount", 0.15}, {"erosion.valley_size", 2.0}, {"erosion.lakes", 0.0}, {"view.time", 16.7}, {"view.snow_line", 1.5}, {"view.tree_line", 1.5}, {"view.forest", 0.22}, {"view.cloud_height", 3.5}}},
      {"fjords", "Fjords", {{"erosion.style", "glacial"}, {"terrain.min_height", -300.0}, {"terrain.max_height", 1400.0}, {"detail.amount", 0.3}, {"erosion.freedom", 0.5}, {"erosion.lakes", 0.0}, {"view.palette", "alpine"}, {"view.snow_line", 0.68}, {"view.tree_line", 0.35}}},
      {"ridges", "Folded ridges", {{"erosion.style", "folded"}, {"terrain.extent", 10000.0}, {"terrain.min_height", 500.0}, {"terrain.max_height", 1700.0}, {"detail.amount", 0.15}, {"erosion.freedom", 0.5}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.snow_line", 1.2}, {"view.tree_line", 0.55}, {"view.forest", 0.5}}},
      {"dunes", "Dunes", {{"erosion.style", "dunes"}, {"terrain.extent", 3000.0}, {"terrain.min_height", 200.0}, {"terrain.max_height", 295.0}, {"detail.source", "none"}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "desert"}, {"view.snow_line", 1.5}, {"view.tree_line", 1.5}, {"view.forest", 0.0}, {"view.rock_slope", 80.0}, {"view.time", 16.9}, {"view.clouds", 0.0}}},
      {"badlands", "Badlands", {{"erosion.style", "badlands"}, {"terrain.extent", 1000.0}, {"terrain.min_height", 800.0}, {"terrain.max_height", 910.0}, {"detail.amount", 0.2}, {"erosion.valley_size", 0.4}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "desert"}, {"view.snow_line", 1.5}, {"view.tree_line", 1.3}, {"view.forest", 0.03}, {"view.cloud_height", 5.0}}},
      {"cove", "Cove", {{"erosion.style", "hills"}, {"terrain.extent", 1500.0}, {"terrain.min_height", -25.0}, {"terrain.max_height", 130.0}, {"detail.amount", 0.15}, {"erosion.drowning", 0.0}, {"erosion.level_ground", 0.2}, {"erosion.lakes", 0.0}, {"view.snow_line", 1.5}, {"view.tree_line", 1.5}, {"view.forest", 0.25}, {"view.cloud_height", 5.0}}},
      {"glen", "Glen", {{"erosion.style", "glacial"}, {"terrain.extent", 4000.0}, {"terrain.min_height", 250.0}, {"terrain.max_height", 1050.0}, {"detail.amount", 0.15}, {"erosion.level_ground", 0.2}, {"erosion.valley_size", 0.7}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "alpine"}, {"view.snow_line", 0.85}, {"view.tree_line", 0.4}, {"view.forest", 0.5}, {"view.cloud_height", 2.5}}},
      {"buttes", "Buttes", {{"erosion.style", "canyon"}, {"terrain.extent", 3000.0}, {"terrain.min_height", 1500.0}, {"terrain.max_height", 1760.0}, {"detail.amount", 0.04}, {"erosion.freedom", 0.0}, {"erosion.layers", 4.0}, {"erosion.lakes", 0.0}, {"world.land", 1.0}, {"view.palette", "desert"}, {"view.snow_line", 1.5}, {"view.tree_line", 1.4}, {"view.forest", 0.04}, {"view.rock_slope", 34.0}, {"view.cloud_height", 4.0}}},
      {"flat", "Flat land", {}},
      {"sea", "Open sea", {}},
  };
  return table;
}

}  // namespace upland
