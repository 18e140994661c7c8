#pragma once

#include "project/project.hpp"

/// Starting points: ready-made lands.
namespace upland {

struct Preset {
  std::string_view name;  // Also its base.shape.
  std::string_view title;
  Settings settings;
  std::string_view landform = {};  // Of a real place: the shape that it borrows.
};

/// The first is the one that the page opens on. After the landforms come two blank sheets to paint on, and then real
/// places.
const std::vector<Preset>& presets(int generator = kNewestGenerator);

/// What a choice of base.shape is drawn as.
std::string_view landform_of(std::string_view shape);

/// A new project. An unknown name is an Error that lists the known ones.
Project preset_project(std::string_view name, int generator = kNewestGenerator);

/// Whether the project is one of the presets, just as it opens.
bool is_untouched_preset(const Project& project);

/// The generator that `settings` ask for last.
int generator_in(const Settings& settings, int otherwise);

/// As Recipe::apply(). With a change of generator, whatever the recipe still has from its preset becomes what the other
/// generator's preset has.
void change_settings(Recipe& recipe, const Settings& settings);

}  // namespace upland
