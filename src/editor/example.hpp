#pragma once

#include "editor/opening.hpp"

/// "Like this place": measures a survey, and gives the settings that make its kind of land. It takes about a second.
namespace upland {

/// An `opened` survey as an example: its `settings` and `notes`. One that does not state its size or its heights is
/// taken to have the recipe's. Anything else, and a survey that is flat or tiny, is an Error that names the file.
Opened as_example(const Opened& opened, const Recipe& recipe);

/// The settings that make the project's base its own example. There are none unless it is a survey that would do as
/// one, and no style or example has been chosen.
Settings own_example(const Project& project);

/// All of the slow half of opening a file in that role, while `current` is open. Editor::open() takes the result.
Opened read_for(Role role, GivenFile file, const Project& current);

}  // namespace upland
