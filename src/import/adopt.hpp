#pragma once

#include "project/presets.hpp"

/// The settings that suit a file.
namespace upland {

/// A new project, in which the base is read afresh. Of `before`, it keeps the settings that the user chose, but not
/// what corrected the old base or was drawn on its land.
Project project_on(const SharedSource& base, const Project& before);
/// Gives the project its own base, read another way. What that says of the land changes, and all else stays.
void reread_base(Project& project, const SharedSource& base);
/// If the user chose the size of `before`, gives the recipe as long a side.
void keep_chosen_size(Recipe& recipe, const Project& before);
/// The settings that undo every correction to a base.
Settings base_as_found();

/// As Recipe::apply(), but the lowest height follows a new treatment of the base to or from the sea, and the layers
/// that came from a drawing follow it.
void change_project(Project& project, const Settings& settings);

/// Gives `source` its role, and takes over what it says: proportions, real heights, a legend or a list of types.
void adopt_source(Project& project, Role role, const SharedSource& source);

}  // namespace upland
