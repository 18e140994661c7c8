#pragma once

#include "core/bytes.hpp"
#include "core/progress.hpp"
#include "export/engines/engine.hpp"
#include "export/format_table.hpp"
#include "formats/writers.hpp"
#include "formats/zip.hpp"
#include "maps/maps.hpp"
#include "project/project.hpp"
#include "project/source.hpp"
#include "water/features.hpp"

/// The files that exports are made of.
namespace upland {

/// Heights alone, in one of the formats of Group::kHeights. An `extent` below zero marks heights that are not metres.
void stream_heights(const Format& format, const HeightRows& heights, Range range, double extent,
                    const Georeference& place, const Sink& sink, const Progress& progress = {});

/// The same, held whole.
Bytes write_heights(const Format& format, const Heightfield& heights, Range range, double extent,
                    const Georeference& place = {});

/// Where a window of the project's land lies: beside its base, if that has a place and has kept its scale, or else in
/// metres from the model's centre.
Georeference place_of(const Project& project, const Window& window);

// The colours and the layer weights, packed as engines take them.

Bytes write_colours(const Scene& scene);

/// One grey PNG for each layer, and for the road and the marsh that lie over them.
void add_weights(ZipWriter& zip, const Scene& scene, const Weights& weights, const std::string& folder);

/// Four shares that sum to 255: grass and forest, sand, snow, and rock and scree. HTerrain keeps the last for cliffs.
Picture splat_map(const Weights& weights);

/// Terrain3D's control map: the two strongest layers and their blend. Each float is really 32 bits of fields.
Heightfield control_map(const Weights& weights);

/// Terrain3D's colour map. Half alpha leaves a texture's roughness as it is, and less makes it glossy.
Picture with_roughness(const Picture& colours, const ByteGrid& wet);

// Rivers and lakes as files. `depths` are those of draw_water_depths().

/// On the heightmap's own scale. Where it is dry, it is the ground.
Bytes write_water_surface(const Scene& scene, Heightfield depths);
/// In centimetres.
Bytes write_water_depths(const Scene& scene, const Heightfield& depths);

void add_water_maps(ZipWriter& zip, const Scene& scene, const std::string& folder);
/// What an engine's README.txt says of those, and of the vectors.
std::string water_instructions(const Scene& scene, const engines::Engine& engine);

/// A FeatureCollection in metres east, north and up, to the centimetre, with a feature to a line.
Bytes write_geojson(const Scene& scene);
/// The same in the reference system of the scene's GeoTIFF, so that the two lie on each other in a GIS.
Bytes write_placed_geojson(const Scene& scene);

}  // namespace upland
