#pragma once

#include "maps/maps.hpp"
#include "water/features.hpp"

/// Rivers and lakes, for export. In the maps, a river is at least one sample wide.
namespace upland {

/// The widest scene whose rivers are listed, in the model's extents.
constexpr double kMaxVectorExtents = 100.0;

bool can_list_water(const Scene& scene);
/// A scene that is too wide is an Error.
WaterFeatures list_water(const Scene& scene);

/// White on the sea, lakes and rivers.
ByteGrid draw_water_mask(const Scene& scene);
/// In metres; 0 on dry ground. The water's surface lies that far above the ground.
Heightfield draw_water_depths(const Scene& scene);
/// The level of the sea or the lake that covers each place. Elsewhere it lies below all ground.
Heightfield draw_still_water(const Scene& scene);
/// Red is east and green is north, from 0 to 255 with 128 for none, at full length for the steepest rapids. Blue is the
/// speed alone.
Picture draw_flow_directions(const Scene& scene);

}  // namespace upland
