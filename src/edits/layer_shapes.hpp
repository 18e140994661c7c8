#pragma once

#include "edits/shaping.hpp"

namespace upland {

/// What a layer does to the land before erosion. Null if it does nothing.
std::unique_ptr<Shape> shape_of(const Layer& layer, const Project& project);

/// A ridge's crest, with its height in z, in steps of about `step`.
std::vector<glm::dvec3> crest_line(const Layer& ridge, double step);

}  // namespace upland
