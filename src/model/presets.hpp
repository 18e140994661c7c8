#pragma once

#include "model/project.hpp"

/// Starting points: ready-made lands, and the settings that suit a file.
namespace upland {

struct Preset {
  std::string_view name;  // Also its base.shape.
  std::string_view title;
  Settings settings;
};

/// The first is the one that the page opens on. The last two are blank sheets to paint on.
const std::vector<Preset>& presets();

/// A new project. An unknown name is an Error that lists the known ones.
Project preset_project(std::string_view name);

/// The project's recipe without its lines, and without the settings that its preset or base gave it and the user left
/// alone.
Recipe without_starting_point(const Project& project);

/// Gives `source` its role, and takes over what it says: proportions, real heights, a legend or a list of types.
void adopt_source(Project& project, Role role, const std::shared_ptr<const Source>& source);

}  // namespace upland
