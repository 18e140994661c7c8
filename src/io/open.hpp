#pragma once

#include <optional>

#include "io/project_file.hpp"

namespace upland {

/// A file as the user gives it.
struct GivenFile {
  std::string name;
  Bytes content;
  ReadOptions options;
  std::vector<std::pair<std::string, Bytes>> others;  // That came with it: more tiles, or files that describe it.

  void fields(auto& archive) { archive(name, content, options, others); }
};

/// What a file turned out to be. One of `project`, `settings` and `source` is set.
struct Opened {
  std::optional<Project> project;
  std::shared_ptr<const Terrain> result;
  std::optional<Settings> settings;  // Of a bare recipe, which applies to whatever base is open.
  Project painting;                  // That recipe's name, strokes and layers.
  std::shared_ptr<const Source> source;
  std::vector<std::string> notes;  // What was guessed in reading a recipe.

  void fields(auto& archive) { archive(project, result, settings, painting, source, notes); }
};

/// Goes by the content, not the name. Any Error starts with the name.
Opened open_file(GivenFile file);

/// Gives the project what a bare recipe has beside its settings.
void take_painting(Project& project, const Project& painting);

/// `project` after opening a file on it. A new base keeps the layers and the settings that the user chose, but not the
/// painting.
SavedProject apply_opened(Project project, const Opened& opened, Role role);

/// The part of a link that holds the project.
std::string write_link(const Project& project);
Project read_link(std::string_view text);

}  // namespace upland
