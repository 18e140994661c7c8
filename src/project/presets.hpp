#pragma once

#include "project/project.hpp"

/// Starting points: ready-made lands.
namespace upland {

struct Preset {
  std::string_view name;  // Also its base.shape.
  std::string_view title;
  Settings settings;
};

/// The first is the one that the page opens on. The last two are blank sheets to paint on.
const std::vector<Preset>& presets(int generator = kNewestGenerator);

/// A new project. An unknown name is an Error that lists the known ones.
Project preset_project(std::string_view name, int generator = kNewestGenerator);

/// The generator that `settings` ask for last.
int generator_in(const Settings& settings, int otherwise);

/// As Recipe::apply(). With a change of generator, whatever the recipe still has from its preset becomes what the other
/// generator's preset has.
void change_settings(Recipe& recipe, const Settings& settings);

}  // namespace upland
