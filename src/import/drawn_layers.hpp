#pragma once
/// The ranges and the rivers of a drawing, as ordinary layers.

#include "project/project.hpp"

namespace upland {

/// Those of the project's base, as it is read now. There are none unless base.symbols is on.
Layers drawn_layers(const Project& project);

/// Gives `project` its drawn layers, in place of those that `before` was given. One that the user has changed stays as
/// it is, and one that they have deleted does not come back.
void follow_drawing(Project& project, const Project& before);

/// Whether the base leaves its mountains to such layers.
bool has_drawn_ranges(const Source& base, const Recipe& recipe);

}  // namespace upland
