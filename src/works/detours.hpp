#pragma once

#include "core/polyline.hpp"
#include "water/course.hpp"

/// The shape of a river's way round an obstacle.
namespace upland {

/// A rounded, convex outline that is `clearance` from the given one, in steps of about `step`.
Path ring_around(const Path& outline, double clearance, double step);

/// The index of the point that is nearest to `at`.
std::size_t nearest_in(const Path& path, glm::dvec2 at);

/// The points between two, by the shorter way round `ring`, or straight if there is none.
std::vector<RiverPoint> way_between(const RiverPoint& from, const RiverPoint& to, const Path& ring);

}  // namespace upland
