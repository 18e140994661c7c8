#include "project/presets.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace upland {

const std::vector<Preset>& places() {
  static const std::vector<Preset> table = [] {
    std::vector<Preset> real = presets();
    std::erase_if(real, [](const Preset& own) { return own.landform.empty(); });
    return real;
  }();
  return table;
}

std::string_view landform_of(std::string_view shape) {
  const Preset* preset = find_where(presets(), [&](const Preset& own) { return own.name == shape; });
  return preset != nullptr && !preset->landform.empty() ? preset->landform : shape;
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
  if (shape == "none") return false;
  Project preset = preset_project(shape);
  preset.recipe.resize(preset.recipe.size().with_longer(project.recipe.size().longer()));  // Size outlasts a preset.
  return work_digest(project) == work_digest(preset);
}

}  // namespace upland
