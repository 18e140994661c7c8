#include "edits/layer_shapes.hpp"

#include "edits/earthworks.hpp"

namespace upland {

// The build lists the files of src/edits/shapes.
#define UPLAND_SHAPE(name) std::unique_ptr<Shape> name##_shape(const Layer& layer, const Project& project);
#include "layer_shapes.inc"
#undef UPLAND_SHAPE

std::unique_ptr<Shape> shape_of(const Layer& layer, const Project& project) {
#define UPLAND_SHAPE(name) \
  if (layer.kind_name() == #name) return name##_shape(layer, project);
#include "layer_shapes.inc"
#undef UPLAND_SHAPE
  return nullptr;
}

std::vector<glm::dvec3> crest_line(const Layer& ridge, double step) {
  std::vector<glm::dvec3> crest = curve_through(ridge.path(), step);
  for (glm::dvec3& at : crest) {
    const auto before = std::min(static_cast<std::size_t>(at.z), ridge.points.size() - 2);
    at.z = mix(ridge.points[before].z, ridge.points[before + 1].z, at.z - static_cast<double>(before));
  }
  return crest;
}

}  // namespace upland
