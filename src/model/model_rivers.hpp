#pragma once

#include "core/grid.hpp"
#include "intent/base.hpp"

#include "land/tableland.hpp"
#include "project/waters.hpp"
#include "water/network.hpp"

/// The model's rivers and lakes. They are found on one rung, so they are the same at every size.
namespace upland {

/// The model's ground on that rung, which covers it.
struct RiverGround {
  Window window;
  Heightfield heights;
  ByteGrid basins;                        // Each a Hollow.
  const SurveyedWater* survey = nullptr;  // If it is one. Nothing may be dug or built to suit its rivers.
  bool keeps_coast = false;               // No river may build land.
  const std::vector<Lake>* drawn_lakes = nullptr;
  Heightfield protection;  // From 0 to 1, over the model at any size. May be empty.
  Heightfield rain;        // The share of the usual that falls on each sample. May be empty.
};

/// A valley that opens onto the edge brings a river in from the world.
Waters find_model_waters(RiverGround ground, const Recipe& recipe, const Country& country, const Tableland& tableland);

struct CutOptions {
  float refit = 0.0F;  // The share by which land that has moved since the waters were found is first brought back.
  float most_change = INFINITY;  // In metres, up or down.
};

/// Gives finished heights the beds, banks and shores of `waters`.
void cut_waters(Heightfield& heights, const Waters& waters, const Recipe& recipe, const CutOptions& options);

/// A river's meanders are counted from its spring, so an edit beside it would shift every bend downstream. This gives
/// the rivers `found` on edited land the very points of the `natural` ones, wherever they run the same way with much
/// the same water. `edited` lies on `window`, and is above zero where the land has changed.
void keep_courses(Waters& found, const Waters& natural, const Heightfield& edited, const Window& window);

/// A drawn lake stands just over the sea, at the least.
inline float lowest_lake_level(const Country& country) { return country.sea_level + 0.002F * country.dry.span(); }

}  // namespace upland
