#pragma once

#include <map>

#include "water/course.hpp"
#include "water/hydrology.hpp"
#include "water/watershed.hpp"

/// Turns the drainage of a grid into rivers and lakes (after Génevaux and others, "Terrain Generation Using Procedural
/// Models Based on Hydrology").
namespace upland {

/// What an outlet of the grid is.
struct Mouth {
  Ending ending = Ending::kSea;
  std::uint64_t into = 0;         // With kLake and none, a lake is made there.
  const River* parent = nullptr;  // If it is given, the rivers join it wherever they come near it.
  RiverPoint point;               // Its place and level. With an area, what drains here is scaled to that.
};

/// A river that comes from outside the grid.
struct Spring {
  int sample = 0;  // That it first runs to.
  std::uint64_t id = 0;
  RiverPoint point;
};

/// What becomes of a closed hollow. One of no kind is drained through its rim.
enum class Hollow : std::uint8_t {
  kNone,
  kBasin,     // A crater or a drawn basin, as full as the hydrology says.
  kBrimming,  // It was dug in a river's way, and is full.
  kDry,       // Water goes round it.
};

struct Catchment {
  Window window;
  Heightfield ground;
  Heightfield rain;             // The area that each sample adds, in square metres.
  ByteGrid basins;              // Each a Hollow. May be empty.
  ByteGrid fixed;               // 1 where a river must run, as it lies. May be empty.
  std::map<int, Mouth> mouths;  // By outlet. What drains to any other outlet makes no river.
  std::vector<Spring> springs;

  float valley_area = 0.0F;    // That must drain to a valley for it to be part of the network, wet or dry.
  float pit_depth = INFINITY;  // A valley also leads out of every hollow that is deeper.
  float incision = 0.0F;       // How far rivers sink into the ground, in cells times its slope.
  float drowning = 0.0F;       // How far below the sea valleys may reach it.
  int detail = 1;              // The points to a cell. With more than one, noise gives lines and shores their detail.
  float lake_cells = 12.0F;    // Half the length of the largest lake.
  bool keeps_ground = false;   // Nothing is dug or built: no lakes, meanders or deltas.
  bool keeps_coast = false;    // No deltas are built.
  std::vector<Lake> lakes;     // That are given. `ground` has their surfaces.
  Bounds keep_out;             // Noise moves no line into it.
};

/// Levels are only ever cut down to, so rivers cross a ridge in a gorge and flood nothing.
Waters make_waters(const Catchment& catchment, const Watershed& watershed, const Hydrology& hydrology);

/// Makes outlets of the open samples that are under the sea, and mouths of those beside its shore.
void add_sea_outlets(Catchment& catchment, Watershed& watershed, float sea_level);

/// The heights to route water over: `ground` with enough noise to hide the grid, and to give a plain some valleys.
Heightfield roughened(const Heightfield& ground, const Window& window, std::uint32_t seed);

/// `ways` with a ragged rise of `slope` over the last `cells` before the outline, so that no river runs along it.
Heightfield turned_from(const Bounds& outline, const Heightfield& ways, const Window& window, float cells, float slope,
                        std::uint32_t seed);

/// Identifies the feature that `use` makes at a sample.
std::uint64_t feature_id(const Window& window, int sample, std::uint64_t use);

}  // namespace upland
