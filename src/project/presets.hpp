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
const std::vector<Preset>& presets();
/// Those that are real places.
const std::vector<Preset>& places();

/// What a choice of base.shape is drawn as.
std::string_view landform_of(std::string_view shape);

/// A new project. An unknown name is an Error that lists the known ones.
Project preset_project(std::string_view name);

/// Whether the project is one of the presets, just as it opens.
bool is_untouched_preset(const Project& project);

}  // namespace upland
