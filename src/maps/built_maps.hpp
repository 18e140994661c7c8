#pragma once

#include "maps/maps.hpp"

/// Roads and sites, for export.
namespace upland {

/// A part of a road's middle line, or a site's outline, with the height of its surface.
struct BuiltFeature {
  std::string id;
  std::shared_ptr<const Layer> layer;
  std::vector<glm::dvec3> line;  // An outline runs anticlockwise, seen with north up.
};

/// Cut to the scene.
std::vector<BuiltFeature> list_built(const Scene& scene);

/// White on the roads, or on the sites. A road is at least one sample wide.
ByteGrid draw_built_mask(const Scene& scene, Heightfield Patch::*distances);

}  // namespace upland
