#pragma once

#include "intent/base.hpp"
#include "kernels/backend.hpp"

/// The last steps of the pipeline, from eroded heights to finished ones.
namespace upland {

/// The stretch that finish.bounds asks for. `extremes` gives the lowest and highest ground, if they are needed.
Stretch fit_to_bounds(const std::function<Range()>& extremes, const Recipe& recipe, const Base& base);

/// Moves the terrain's waters by the `fit` that its heights have had, and cuts their beds. `strength` is the erosion's.
void finish_waters(Terrain& terrain, const Stretch& fit, const Recipe& recipe, float strength);

/// Makes the heights tile, if the recipe asks for that, and keeps them within its limits.
void join_edges(Heightfield& heights, const Recipe& recipe);

}  // namespace upland
