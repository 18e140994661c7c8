#pragma once

#include "core/bytes.hpp"
#include "maps/built_maps.hpp"
#include "water/features.hpp"

namespace upland {

/// A FeatureCollection in metres east, north and up, to the centimetre, with a feature to a line.
Bytes write_geojson(const WaterFeatures& features, const std::vector<BuiltFeature>& built);

}  // namespace upland
