#include "project/presets.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "project/preset_tables.hpp"

namespace upland {

const std::vector<Preset>& presets(int generator) {
  static const std::vector<Preset> newest = [] {
    std::vector<Preset> all = generator_2_presets();
    all.insert(all.end(), places().begin(), places().end());
    return all;
  }();
  return generator == 1 ? generator_1_presets() : newest;
}

std::string_view landform_of(std::string_view shape) {
  for (const Preset& place : places()) {
    if (place.name == shape) return place.landform;
  }
  return shape;
}

Project preset_project(std::string_view name, int generator) {
  std::vector<std::string_view> names;
  for (const Preset& preset : presets(generator)) {
    names.push_back(preset.name);
    if (preset.name != lower_case(name)) continue;
    Project project;
    project.name = preset.title;
    project.recipe.apply(preset.settings);
    project.recipe.apply({{"generator", 1.0 * generator}, {"base.shape", std::string(preset.name)}});
    return project;
  }
  if (generator < kNewestGenerator)
    throw Error("The preset " + preset_project(name).recipe.text("base.shape") + " needs generator 2.");
  throw Error("\"" + one_line(name, 40) + "\" is not a preset. Use " + joined(names) + ".");
}

bool is_untouched_preset(const Project& project) {
  const std::string& shape = project.recipe.text("base.shape");
  return shape != "none" && work_digest(project) == work_digest(preset_project(shape));
}

int generator_in(const Settings& settings, int otherwise) {
  const Parameter& declared = parameter("generator");
  for (const auto& [key, value] : settings) {
    if (&parameter(key) == &declared) otherwise = static_cast<int>(std::get<double>(checked_value(declared, value)));
  }
  return otherwise;
}

void change_settings(Recipe& recipe, const Settings& settings) {
  const int generator = generator_in(settings, recipe.generator());
  const std::string shape = recipe.text("base.shape");
  const bool is_in_both =
      std::any_of(presets(1).begin(), presets(1).end(), [&](const Preset& preset) { return preset.name == shape; });
  Settings all;
  if (generator != recipe.generator() && is_in_both) {
    const Recipe before = preset_project(shape, recipe.generator()).recipe;
    all = preset_project(shape, generator).recipe.changes_from(before);
    std::erase_if(all, [&](const auto& setting) { return recipe.get(setting.first) != before.get(setting.first); });
  }
  all.insert(all.end(), settings.begin(), settings.end());
  recipe.apply(all);
}

}  // namespace upland
