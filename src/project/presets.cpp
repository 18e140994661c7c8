#include "project/presets.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "project/preset_tables.hpp"

namespace upland {

const std::vector<Preset>& presets() {
  static const std::vector<Preset> table = [] {
    std::vector<Preset> all = landform_presets();
    all.insert(all.end(), places().begin(), places().end());
    return all;
  }();
  return table;
}

std::string_view landform_of(std::string_view shape) {
  for (const Preset& place : places()) {
    if (place.name == shape) return place.landform;
  }
  return shape;
}

Project preset_project(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Preset& preset : presets()) {
    names.push_back(preset.name);
    if (preset.name != lower_case(name)) continue;
    Project project;
    project.name = preset.title;
    project.recipe.apply(preset.settings);
    project.recipe.set("base.shape", std::string(preset.name));
    return project;
  }
  throw Error("\"" + one_line(name, 40) + "\" is not a preset. Use " + joined(names) + ".");
}

bool is_untouched_preset(const Project& project) {
  const std::string& shape = project.recipe->base.shape;
  return shape != "none" && work_digest(project) == work_digest(preset_project(shape));
}

}  // namespace upland
