#pragma once

#include "water/course.hpp"

namespace upland {

using Ring = std::vector<glm::dvec2>;
/// A shore, and then its islands. No ring repeats its first point. With north up, the water is on a ring's left.
using Outline = std::vector<Ring>;

/// The parts of a lake that lie within `bounds`, the largest first (Maple, "Geometric design and space planning using
/// the marching squares and marching cube algorithms").
std::vector<Outline> outline_lake(const Lake& lake, const Bounds& bounds);

Lake oxbow_lake(const River& oxbow);

}  // namespace upland
