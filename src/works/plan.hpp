#pragma once

#include "land/patch.hpp"
#include "project/project.hpp"

namespace upland {

/// Whether the project has anything to lay out on the finished land.
bool has_works(const Project& project);
bool has_roads(const Project& project);

/// Lays the layers out on the `model`: crests first, then water, sites and roads, each in the order of the list.
/// world() is called only for a layer that leaves the model. One that cannot be built is left out, with a problem.
Works plan_works(const Project& project, const std::shared_ptr<const Terrain>& model, const Heightfield& coarse,
                 const std::function<std::shared_ptr<Landscape>()>& world);

}  // namespace upland
