#pragma once

#include <array>
#include <functional>

#include "world/trees.hpp"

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

constexpr std::array<std::string_view, 9> kMaskNames = {"flow",  "wear",      "sediment", "slope", "curvature",
                                                        "water", "occlusion", "roads",    "sites"};

/// Slope runs from level to upright; curvature from ridges (dark) to gullies (light).
ByteGrid draw_mask(const Scene& scene, std::string_view name);
Picture draw_colours(const Scene& scene);
Picture draw_types(const Scene& scene);
/// From the ground around the scene too, so that neighbouring tiles match.
Picture draw_normals(const Scene& scene, bool green_down);
/// The colours under water and light, for thumbnails and the 2D view.
Picture draw_relief(const Scene& scene);

constexpr std::array<std::string_view, 6> kLayerNames = {"grass", "forest", "sand", "scree", "rock", "snow"};
/// One map for each of kLayerNames. At every sample they sum to exactly 255.
using Weights = std::array<ByteGrid, kLayerNames.size()>;
Weights draw_weights(const Scene& scene);

std::vector<Tree> list_trees(const Scene& scene);

}  // namespace upland
