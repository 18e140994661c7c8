#pragma once

#include "core/progress.hpp"
#include "project/project.hpp"

namespace upland {

/// A new project, whose base is the square of the world around `centre`, as wide as the model.
Project model_place(const Project& from, const SharedTerrain& model, glm::dvec2 centre, const Progress& progress = {});

}  // namespace upland
