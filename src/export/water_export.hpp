#pragma once

#include "export/engines/engine.hpp"
#include "formats/zip.hpp"
#include "maps/water_maps.hpp"

/// Rivers and lakes as files. `depths` are those of draw_water_depths().
namespace upland {

/// On the heightmap's own scale. Where it is dry, it is the ground.
Bytes write_water_surface(const Scene& scene, Heightfield depths);
/// In centimetres.
Bytes write_water_depths(const Scene& scene, const Heightfield& depths);

void add_water_maps(ZipWriter& zip, const Scene& scene, const std::string& folder);
/// What an engine's README.txt says of those, and of the vectors.
std::string water_instructions(const Scene& scene, const engines::Engine& engine);

}  // namespace upland
