#pragma once

#include "formats/json.hpp"
#include "project/layers.hpp"
#include "project/parameters.hpp"
#include "project/project.hpp"
#include "project/waters.hpp"

/// The parts of a project as JSON; docs/file-format.md describes them.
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

Json value_to_json(const Parameter& declared, const Value& value);
Value value_from_json(std::string_view key, const Json& json);

Json layers_to_json(const Layers& layers);
/// Null is no layers. Any Error names the layer.
Layers layers_from_json(const Json& list);

// A model's rivers and lakes, as a project ZIP keeps them: exactly, so that the world around it is the same again.

constexpr std::size_t kMaxWatersBytes = std::size_t{64} << 20;

Json waters_to_json(const Waters& waters);
/// Anything that a model of this `extent` could not have is an Error.
Waters waters_from_json(const Json& json, double extent);

}  // namespace upland
