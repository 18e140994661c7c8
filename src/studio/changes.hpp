#pragma once

#include "project/project.hpp"

/// Where two versions of what lies on the land differ, so that only those tiles are made again.
namespace upland {

std::vector<Bounds> changed_bounds(const Strokes& before, const Strokes& after);

/// Either may be null.
std::vector<Bounds> changed_bounds(const Works* before, const Works* after, double extent);

}  // namespace upland
