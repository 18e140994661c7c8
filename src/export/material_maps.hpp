#pragma once

#include "formats/zip.hpp"
#include "maps/maps.hpp"

/// The layer weights, packed as engines take them.
namespace upland {

Bytes write_colours(const Scene& scene);

/// One grey PNG for each layer.
void add_weights(ZipWriter& zip, const Weights& weights, const std::string& folder);

/// Four shares that sum to 255: grass and forest, sand, snow, and rock and scree. HTerrain keeps the last for cliffs.
Picture splat_map(const Weights& weights);

/// Terrain3D's control map: the two strongest layers and their blend. Each float is really 32 bits of fields.
Heightfield control_map(const Weights& weights);

/// Terrain3D's colour map. Half alpha leaves a texture's roughness as it is, and less makes it glossy.
Picture with_roughness(const Picture& colours, const ByteGrid& wet);

}  // namespace upland
