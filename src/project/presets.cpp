#include "project/presets.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace upland {

std::span<const Preset> places() {
  return std::span(presets()).subspan(index_where(presets(), [](const Preset& own) { return !own.landform.empty(); }));
}

std::string_view landform_of(std::string_view shape) {
  for (const Preset& place : places()) {
    if (place.name == shape) return place.landform;
  }
  return shape;
}

Project preset_project(std::string_view name) {
  const Preset& preset = row_named(presets(), name, "preset");
  Project project{std::string(preset.title)};
  project.recipe.apply(preset.settings);
  project.recipe.set("base.shape", std::string(preset.name));
  return project;
}

bool is_untouched_preset(const Project& project) {
  const std::string& shape = project.recipe->base.shape;
  return shape != "none" && work_digest(project) == work_digest(preset_project(shape));
}

}  // namespace upland
