#pragma once

#include <glm/glm.hpp>
#include <optional>
#include <vector>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Lines and outlines in the plane. An outline does not repeat its first point.
namespace upland {

using Path = std::vector<glm::dvec2>;

Bounds bounds_of(const Path& path);
double length_of(const Path& path);

/// A smooth curve through the points, in steps of at most about `step`. Its z counts the points that it has passed.
std::vector<glm::dvec3> curve_through(const Path& points, double step, bool is_closed = false);
Path flattened(const std::vector<glm::dvec3>& line);

/// The share of the way from `from` to `to` that is nearest to `at`.
double nearest_share(glm::dvec2 at, glm::dvec2 from, glm::dvec2 to);
double distance_to_path(const Path& path, glm::dvec2 at);

/// The shares of the way from `from` to `to` between which it lies within the bounds. The first is the larger if none.
std::pair<double, double> shares_within(glm::dvec2 from, glm::dvec2 to, const Bounds& bounds);
/// The part of an outline within the bounds.
Path clipped(Path outline, const Bounds& bounds);

/// Whether two segments have any point in common.
bool segments_meet(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 d);
/// Two edges that meet though they are not neighbours, each by the index of its first point.
std::optional<glm::ivec2> find_crossing(const Path& path, bool is_closed);

/// Above zero if the outline runs clockwise, seen with north up.
double signed_area(const Path& outline);
Path convex_hull(Path points);
/// Below zero inside.
double distance_outside(const Path& outline, glm::dvec2 at);
/// The same for each sample. Its value does not depend on the rest of the window.
Heightfield distances_outside(const Path& outline, const Window& window);

}  // namespace upland
