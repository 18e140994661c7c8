#pragma once

#include "import/value_json.hpp"
#include "project/project.hpp"

/// The recipe and the strokes as JSON; docs/file-format.md describes them.
namespace upland {

/// With `everything` false, settings at their defaults are left out.
Json recipe_to_json(const Project& project, bool everything);

/// The settings in a recipe, whether their keys are dotted or nested.  A newer
/// format version is an Error.
Settings settings_from_json(const Json& recipe);

inline bool has_strokes(const Project& project) {
  return !project.strokes.empty() || !project.world_strokes.empty() || !project.sculpting.empty();
}
Json strokes_to_json(const Project& project);
void strokes_from_json(const Json& json, Project& project);

/// "KEY=VALUE" as on the command line, where a table is written as JSON.
Settings::value_type parse_setting(std::string_view text);

/// The parameter table, for programs.
Json parameters_to_json();

}  // namespace upland
