#pragma once

#include "project/presets.hpp"

/// The settings that suit a file.
namespace upland {

/// The project's recipe without its lines, and without the settings that its preset or base gave it and the user left
/// alone.
Recipe without_starting_point(const Project& project);

/// As Recipe::apply(), but the lowest height follows a new treatment of the base to or from the sea, and the layers
/// that came from a drawing follow it.
void change_project(Project& project, const Settings& settings);

/// Gives `source` its role, and takes over what it says: proportions, real heights, a legend or a list of types.
void adopt_source(Project& project, Role role, const SharedSource& source);

}  // namespace upland
