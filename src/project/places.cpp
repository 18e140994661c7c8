// The presets that pair a style of land with the climate and the colours of a real place.
#include "project/preset_tables.hpp"

namespace upland {
namespace {

struct PlaceLand {
  const char* style;
  double extent, lowest, highest;
};

struct PlaceClimate {
  double temperature, rain, wind;
  const char* palette;
};

Preset place(std::string_view name, std::string_view title, std::string_view landform, const PlaceLand& land,
             const PlaceClimate& climate, Settings more) {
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

}  // namespace

const std::vector<Preset>& places() {
  static const std::vector<Preset> table = {
      place("alps", "The Alps", "alpine", {"glacial", 18000, 700, 3300}, {11.5, 1400, 290, "alpine"},
            {{"view.forest", 0.6}, {"view.fields", 0.5}, {"view.rock_slope", 42.0}}),
      place("norway", "Norway", "fjords", {"glacial", 14000, -300, 1450}, {3.5, 1500, 250, "granite"},
            {{"detail.amount", 0.3}, {"erosion.freedom", 0.5}, {"view.rock_slope", 42.0}}),
      place("iceland", "Iceland", "volcano", {"volcanic", 16000, -120, 1500}, {-2, 900, 160, "basalt"},
            {{"detail.amount", 0.25}, {"erosion.lakes", 0.55}, {"view.forest", 0.0}, {"view.rock_slope", 30.0}}),
      place("highlands", "Highlands", "glen", {"glacial", 8000, 60, 1050}, {7.5, 2900, 240, "heather"},
            {{"detail.amount", 0.15},
             {"erosion.ruggedness", 0.3},
             {"rivers.lakes", 0.9},
             {"view.forest", 0.16},
             {"view.cloud_cover", 0.5},
             {"view.cloud_height", 1.8},
             {"view.rock_slope", 41.0}}),
      place("utah", "Utah", "mesa", {"canyon", 6000, 1250, 1750}, {21, 250, 250, "sandstone"},
            {{"detail.amount", 0.04},
             {"detail.cutoff", 900.0},
             {"erosion.freedom", 0.4},
             {"erosion.caprock", 0.2},
             {"erosion.layers", 4.0},
             {"rivers.amount", 0.3},
             {"rivers.lakes", 0.0},
             {"view.cloud_cover", 0.2},
             {"view.cloud_height", 4.0}}),
      place("sahara", "Sahara", "dunes", {"dunes", 5000, 400, 560}, {28, 20, 60, "ochre"},
            {{"detail.source", "none"}, {"view.rock_slope", 60.0}, {"view.time", 16.9}, {"view.clouds", 0.0}}),
      place("tuscany", "Tuscany", "hills", {"hills", 4000, 180, 400}, {16, 620, 240, "marl"},
            {{"detail.amount", 0.12},
             {"erosion.valley_size", 3.0},
             {"erosion.ruggedness", 0.2},
             {"rivers.amount", 0.35},
             {"view.forest", 0.5},
             {"view.rock_slope", 50.0},
             {"view.fields", 0.95},
             {"view.time", 16.7},
             {"view.cloud_cover", 0.22},
             {"view.cloud_height", 5.0}}),
      place("hawaii", "Hawaii", "island", {"river", 12000, -180, 1350}, {25, 3400, 60, "laterite"},
            {{"detail.amount", 0.3},
             {"erosion.valley_size", 0.6},
             {"erosion.ruggedness", 0.8},
             {"erosion.talus", 52.0},
             {"view.rock_slope", 56.0}}),
      place("serengeti", "Serengeti", "buttes", {"hills", 6000, 1300, 1560}, {31, 700, 100, "ochre"},
            {{"detail.amount", 0.08},
             {"erosion.freedom", 0.2},
             {"erosion.valley_size", 3.0},
             {"rivers.amount", 0.35},
             {"rivers.lakes", 0.2},
             {"view.rock_slope", 26.0},
             {"view.cloud_height", 5.0}}),
      place("appalachia", "Appalachia", "ridges", {"folded", 12000, 250, 950}, {15, 1250, 270, "temperate"},
            {{"detail.amount", 0.1},
             {"erosion.freedom", 0.4},
             {"erosion.ruggedness", 0.25},
             {"view.forest", 0.75},
             {"view.fields", 0.45},
             {"view.rock_slope", 48.0},
             {"view.haze", 1.6},
             {"view.cloud_height", 2.8}}),
      place("himalaya", "Himalaya", "alpine", {"glacial", 30000, 2900, 7400}, {24, 1300, 180, "alpine"},
            {{"seed", 5.0}, {"erosion.ruggedness", 0.7}, {"view.cloud_height", 0.6}, {"view.cloud_cover", 0.22}}),
      place("antarctica", "Antarctica", "fjords", {"glacial", 16000, -250, 1700}, {-8, 500, 150, "arctic"},
            {{"seed", 3.0}, {"detail.amount", 0.3}, {"rivers.amount", 0.0}, {"view.time", 16.9}}),
  };
  return table;
}

}  // namespace upland
