#pragma once

#include "intent/base.hpp"
#include "kernels/filters.hpp"

/// The last steps of the pipeline, from eroded heights to finished ones.
namespace upland {

/// Gives `heights` the very samples of a `survey` of the same ground. At a larger size, they keep the share `fine` of
/// the forms that they have between those.
void hold_samples(Heightfield& heights, const Heightfield& survey, float fine = 1.0F);
/// The RMS of those forms.
float finer_forms_size(Heightfield& heights, Size survey);

/// Cuts the beds of the terrain's waters. `strength` is the erosion's, and `most_change` is in metres.
void finish_waters(Terrain& terrain, const Recipe& recipe, float strength, float most_change);

/// The level of the water at each place of a model that has polders.
Heightfield sea_outside(const ByteGrid& polders, const Recipe& recipe);

/// Makes the heights tile, if the recipe asks for that, and keeps them within its limits.
void join_edges(Heightfield& heights, const Recipe& recipe, Match match = Match::kSlopes);
/// The same, with its masks.
void join_edges(Terrain& terrain, const Recipe& recipe);

/// For land that is too little eroded to have water of its own.
void fill_drawn_lakes(Terrain& terrain, const std::vector<Lake>& lakes, const Recipe& recipe);

}  // namespace upland
