// The presets: a landform for each style of land, two blank sheets, and then real places.
#include "project/fitted_octaves.hpp"
#include "project/presets.hpp"

namespace upland {
namespace {

struct PresetLand {
  const char* style;
  double extent, lowest, highest;
};

struct PresetClimate {
  double temperature, rain, wind;
  const char* palette;
};

Preset row(std::string_view name, std::string_view title, std::string_view landform, const PresetLand& land,
           const PresetClimate& climate, Settings more) {
  more.insert(more.begin(), {{"erosion.style", land.style},
                             {"terrain.extent", land.extent},
                             {"terrain.min_height", land.lowest},
                             {"terrain.max_height", land.highest},
                             {"erosion.lakes", 0.0},
                             {"world.land", land.lowest < 0.0 ? 0.7 : 1.0},
                             {"climate.temperature", climate.temperature},
                             {"climate.rain", climate.rain},
                             {"climate.wind", climate.wind},
                             {"view.palette", climate.palette}});
  return {name, title, std::move(more), landform};
}

Table example_of(std::span<const ExampleRow> rows) {
  Table table;
  for (const ExampleRow& own : rows) table.emplace_back(own.begin(), own.end());
  return table;
}

}  // namespace

const std::vector<Preset>& presets() {
  static const std::vector<Preset> table = {
      row("island", "Island", "", {"river", 18000, -200, 1700}, {3, 1250, 215, "temperate"},
          {{"detail.amount", 0.35}, {"view.rock_slope", 40.0}}),
      row("alpine", "Alpine", "", {"glacial", 18000, 700, 2900}, {9, 1200, 270, "alpine"},
          {{"view.forest", 0.65}, {"world.land", 0.7}}),
      row("valley", "Valley", "", {"river", 2000, 120, 420}, {11, 1000, 270, "temperate"},
          {{"erosion.level_ground", 0.38},
           {"erosion.valley_size", 0.4},
           {"detail.amount", 0.2},
           {"view.forest", 0.4},
           {"view.rock_slope", 42.0},
           {"view.cloud_height", 4.0}}),
      row("volcano", "Volcano", "", {"volcanic", 18000, -200, 2300}, {10.5, 1200, 270, "basalt"},
          {{"detail.amount", 0.12}, {"erosion.valley_size", 2.5}, {"erosion.lakes", 0.55}, {"erosion.drowning", 0.05}, {"view.forest", 0.65}}),
      row("canyon", "Canyon", "", {"canyon", 12000, 700, 1700}, {21, 280, 270, "sandstone"},
          {{"detail.amount", 0.06}, {"erosion.caprock", 0.2}, {"view.rock_slope", 28.0}}),
      row("mesa", "Mesas", "", {"canyon", 7000, 1000, 1420}, {23, 200, 270, "sandstone"},
          {{"detail.amount", 0.04},
           {"detail.cutoff", 900.0},
           {"erosion.freedom", 0.5},
           {"erosion.caprock", 0.2},
           {"erosion.layers", 5.0},
           {"view.rock_slope", 34.0},
           {"view.cloud_height", 4.0}}),
      row("hills", "Rolling hills", "", {"hills", 5000, 60, 420}, {12, 850, 270, "temperate"},
          {{"detail.amount", 0.15},
           {"erosion.valley_size", 0.6},
           {"view.time", 16.7},
           {"view.forest", 0.35},
           {"view.cloud_height", 3.5},
           {"world.land", 0.7}}),
      row("fjords", "Fjords", "", {"glacial", 18000, -300, 1400}, {5, 1400, 270, "alpine"},
          {{"detail.amount", 0.3}, {"erosion.freedom", 0.5}}),
      row("ridges", "Folded ridges", "", {"folded", 10000, 500, 1700}, {10, 1000, 270, "temperate"},
          {{"detail.amount", 0.15}, {"erosion.freedom", 0.5}, {"view.forest", 0.5}}),
      row("dunes", "Dunes", "", {"dunes", 3000, 200, 295}, {26, 40, 270, "ochre"},
          {{"detail.source", "none"},
           {"view.forest", 0.0},
           {"view.rock_slope", 80.0},
           {"view.time", 16.9},
           {"view.clouds", 0.0}}),
      row("badlands", "Badlands", "", {"badlands", 1000, 800, 910}, {16, 260, 270, "marl"},
          {{"detail.amount", 0.2}, {"erosion.valley_size", 0.4}, {"view.cloud_height", 5.0}}),
      row("cove", "Cove", "", {"hills", 1500, -25, 130}, {12, 900, 270, "temperate"},
          {{"detail.amount", 0.15},
           {"erosion.drowning", 0.0},
           {"erosion.level_ground", 0.2},
           {"view.forest", 0.35},
           {"view.cloud_height", 5.0}}),
      row("glen", "Glen", "", {"glacial", 4000, 250, 1050}, {6, 1300, 270, "alpine"},
          {{"detail.amount", 0.15},
           {"erosion.level_ground", 0.2},
           {"erosion.valley_size", 0.45},
           {"view.forest", 0.5},
           {"view.cloud_height", 2.5}}),
      row("buttes", "Buttes", "", {"canyon", 3000, 1500, 1760}, {25, 190, 270, "sandstone"},
          {{"detail.amount", 0.04},
           {"erosion.freedom", 0.0},
           {"erosion.layers", 4.0},
           {"view.rock_slope", 34.0},
           {"view.cloud_height", 4.0}}),
      {"flat", "Flat land"},
      {"sea", "Open sea"},
      row("alps", "The Alps", "alpine", {"glacial", 18000, 700, 3300}, {11.5, 1400, 290, "alpine"},
          {{"erosion.example", example_of(fitted::kAlps)}, {"erosion.example_name", "Graubünden"}, {"view.forest", 0.6}, {"view.fields", 0.5}, {"view.rock_slope", 42.0}}),
      row("norway", "Norway", "fjords", {"glacial", 14000, -300, 1450}, {3.5, 1500, 250, "granite"},
          {{"detail.amount", 0.3}, {"erosion.freedom", 0.5}, {"view.rock_slope", 42.0}}),
      row("iceland", "Iceland", "volcano", {"volcanic", 16000, -120, 1500}, {-2, 900, 160, "basalt"},
          {{"detail.amount", 0.25}, {"erosion.valley_size", 2.0}, {"erosion.lakes", 0.55}, {"view.forest", 0.0}, {"view.rock_slope", 30.0}}),
      row("highlands", "Highlands", "glen", {"glacial", 8000, 60, 1050}, {7.5, 2900, 240, "heather"},
          {{"detail.amount", 0.15},
           {"erosion.example", example_of(fitted::kHighlands)},
 {"erosion.example_name", "Glen Coe"},
{"erosion.valley_size", 0.6},
           {"rivers.lakes", 0.9},
           {"view.forest", 0.16},
           {"view.cloud_cover", 0.5},
           {"view.cloud_height", 1.8},
           {"view.rock_slope", 41.0}}),
      row("wales", "Wales", "hills", {"uplands", 14000, 140, 660}, {9.5, 1900, 240, "heather"},
          {{"detail.amount", 0.15}, {"view.forest", 0.25}, {"view.fields", 0.4}, {"view.cloud_height", 3.0}}),
      row("yorkshire", "Yorkshire", "hills", {"dales", 12000, 130, 720}, {9, 1400, 250, "temperate"},
          {{"detail.amount", 0.1}, {"view.forest", 0.12}, {"view.fields", 0.7}, {"view.cloud_height", 3.0}}),
      row("utah", "Utah", "mesa", {"canyon", 6000, 1250, 1750}, {21, 250, 250, "sandstone"},
          {{"detail.amount", 0.04},
           {"detail.cutoff", 900.0},
           {"erosion.freedom", 0.4},
           {"erosion.caprock", 0.2},
           {"erosion.layers", 4.0},
 {"erosion.example", example_of(fitted::kUtah)}, {"erosion.example_name", "Zion"},
           {"rivers.amount", 0.3},
           {"rivers.lakes", 0.0},
           {"view.cloud_cover", 0.2},
           {"view.cloud_height", 4.0}}),
      row("sahara", "Sahara", "dunes", {"dunes", 5000, 400, 560}, {28, 20, 60, "ochre"},
          {{"detail.source", "none"}, {"view.rock_slope", 60.0}, {"view.time", 16.9}, {"view.clouds", 0.0}}),
      row("tuscany", "Tuscany", "hills", {"hills", 4000, 180, 400}, {16, 620, 240, "marl"},
          {{"detail.amount", 0.12},
           {"erosion.valley_size", 0.6},
           {"erosion.ruggedness", 0.2},
           {"rivers.amount", 0.35},
           {"view.forest", 0.5},
           {"view.rock_slope", 50.0},
           {"view.fields", 0.95},
           {"view.time", 16.7},
           {"view.cloud_cover", 0.22},
           {"view.cloud_height", 5.0}}),
      row("hawaii", "Hawaii", "island", {"river", 12000, -180, 1350}, {25, 3400, 60, "laterite"},
          {{"detail.amount", 0.3},
           {"erosion.valley_size", 0.6},
           {"erosion.ruggedness", 0.8},
           {"erosion.talus", 52.0},
           {"view.rock_slope", 56.0}}),
      row("serengeti", "Serengeti", "buttes", {"hills", 6000, 1300, 1560}, {31, 700, 100, "ochre"},
          {{"detail.amount", 0.08},
           {"erosion.freedom", 0.2},
           {"rivers.amount", 0.35},
           {"rivers.lakes", 0.2},
           {"view.rock_slope", 26.0},
           {"view.cloud_height", 5.0}}),
      row("appalachia", "Appalachia", "ridges", {"folded", 12000, 250, 950}, {15, 1250, 270, "temperate"},
          {{"detail.amount", 0.1},
           {"erosion.freedom", 0.4},
           {"erosion.ruggedness", 0.25},
           {"view.forest", 0.75},
           {"view.fields", 0.45},
           {"view.rock_slope", 48.0},
           {"view.haze", 1.6},
           {"view.cloud_height", 2.8}}),
      row("himalaya", "Himalaya", "alpine", {"glacial", 30000, 2900, 7400}, {24, 1300, 180, "alpine"},
          {{"seed", 5.0}, {"erosion.ruggedness", 0.7}, {"view.cloud_height", 0.6}, {"view.cloud_cover", 0.22}}),
      row("antarctica", "Antarctica", "fjords", {"glacial", 16000, -250, 1700}, {-8, 500, 150, "arctic"},
          {{"seed", 3.0}, {"detail.amount", 0.3}, {"rivers.amount", 0.0}, {"view.time", 16.9}}),
  };
  return table;
}

}  // namespace upland
