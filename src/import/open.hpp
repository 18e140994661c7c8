#pragma once

#include <optional>

#include "import/project_file.hpp"

namespace upland {

/// A file as the user gives it.
struct GivenFile {
  std::string name;
  FileBytes content;
  ReadOptions options;
  std::vector<std::pair<std::string, FileBytes>> others;  // That came with it: more tiles, or files that describe it.
};

/// What a file turned out to be. One of `project`, `settings` and `source` is set.
struct Opened {
  std::optional<Project> project;
  SharedTerrain result;
  std::optional<Settings> settings;     // Of a bare recipe, which applies to whatever base is open.
  Project painting;                     // That recipe's name, strokes and layers.
  std::vector<std::string> file_names;  // And those of the files that it was saved with, by role.
  SharedSource source;
  std::vector<std::string> notes;  // What the user should know, beside the notes of its sources.
};

/// Goes by the content, not the name. Any Error starts with the name.
Opened open_file(GivenFile file);

/// The ZIP that a link carries.
Opened open_link(ByteView zip);

}  // namespace upland
