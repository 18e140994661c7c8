#pragma once

#include "io/zip.hpp"
#include "project/project.hpp"

/// The project ZIP; docs/file-format.md describes it.
namespace upland {

struct SavedProject {
  Project project;
  std::shared_ptr<const Terrain> result;  // As it was saved, or null.
  std::vector<std::string> notes;         // What was guessed in reading its recipe.

  void fields(auto& archive) { archive(project, result, notes); }
};

/// Without a result, the ZIP holds only what the terrain is made from, and is as small as it can be.
Bytes write_project(const Project& project, const std::shared_ptr<const Terrain>& result);

/// Upland never reads result.png or thumbnail.png, so a large model's are left out of what only Upland will open.
enum class Audience { kAnyone, kUpland };
void write_project(const Project& project, const std::shared_ptr<const Terrain>& result, const Sink& sink,
                   Audience audience);

/// Also reads the ZIPs of the 2016 thesis tool.
SavedProject read_project(const Files& files);
bool holds_project(const Files& files);

/// A small, lit map of the terrain.
Picture draw_thumbnail(const Project& project, const std::shared_ptr<const Terrain>& terrain, int side);

}  // namespace upland
