#pragma once

#include "edits/shaping.hpp"

namespace upland {

/// What a layer does to the land before erosion. That of a kind NAME comes from NAME_shape() in shapes/NAME.cpp, and
/// is null if there is no such file.
std::unique_ptr<Shape> shape_of(const Layer& layer, const Project& project);

/// Enough samples to survey a layer by.
inline Window survey_window(const Bounds& bounds, double finest, int side) {
  return bounds.window(std::max(finest, bounds.longer() / side), 1);
}

/// A ridge's crest, with its height in z, in steps of about `step`.
std::vector<glm::dvec3> crest_line(const Layer& ridge, double step);

}  // namespace upland
