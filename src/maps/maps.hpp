#pragma once

#include <array>
#include <functional>

#include "cover/props.hpp"

/// Pictures and masks derived from finished terrain, for the 2D view and for export.
namespace upland {

/// Terrain together with where it lies: the model, or a tile of the world.
struct Scene {
  const Project& project;
  const Terrain& terrain;
  Landscape& landscape;  // The same ground, and what lies around it.
  Window window;
  Range range;  // The heights that 16-bit files span.
};

constexpr std::array<std::string_view, 11> kMaskNames = {
    "flow", "wear", "sediment", "slope", "curvature", "water", "occlusion", "roads", "sites", "rain", "wetness"};

/// The rain mask is in proportion to the rain, and white at this many mm a year.
inline float rain_at_white(const Recipe& recipe) {
  return std::max(4000.0F, 3.0F * static_cast<float>(recipe->climate.rain));
}

/// Slope runs from level to upright; curvature from ridges (dark) to gullies (light).
ByteGrid draw_mask(const Scene& scene, std::string_view name);
Picture draw_colours(const Scene& scene);
Picture draw_biomes(const Scene& scene);
Picture draw_types(const Scene& scene);
/// From the ground around the scene too, so that neighbouring tiles match.
Picture draw_normals(const Scene& scene, bool green_down);
/// The colours under water and light, for thumbnails and the 2D view.
Picture draw_relief(const Scene& scene);

/// One map for each of kLayerNames. At every sample they sum to exactly 255.
using Weights = std::array<ByteGrid, kLayerNames.size()>;
Weights draw_weights(const Scene& scene);

/// Over a very large scene, only every few plots are listed.
std::vector<PlacedProp> list_props(const Scene& scene, Stand stand);

}  // namespace upland
