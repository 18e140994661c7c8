#pragma once

#include "core/progress.hpp"
#include "import/open.hpp"
#include "project/project.hpp"

/// The slow half of opening a file or a place, which changes nothing. The page does it in a worker.
namespace upland {

/// open_file(), with the works of a saved project laid out on its land.
Opened read_file(GivenFile file);

/// The whole project that comes of opening a base, a recipe or a project while `current` is open. A base is as
/// project_on() has it. A recipe applies to the base that is open.
Opened as_project(Project current, Opened opened);

/// A note for each file that a bare recipe was saved with, and that the project lacks.
std::vector<std::string> missing_files(const Project& project, const Opened& recipe);
/// Gives the project what a bare recipe has beside its settings.
void take_painting(Project& project, const Project& painting, const Settings& settings);

/// A new project, whose base is the square of the world around `centre`, as wide as the model.
Project model_place(const Project& from, const SharedTerrain& model, glm::dvec2 centre, const Progress& progress = {});

}  // namespace upland
