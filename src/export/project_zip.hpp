#pragma once

#include "project/project.hpp"

/// Writes the project ZIP; docs/file-format.md describes it.
namespace upland {

/// Upland never reads result.png or thumbnail.png, so a large model's are left out of what only Upland will open.
enum class Audience { kAnyone, kUpland };

/// Without a result or frozen land, the ZIP holds only what the terrain is made from, and is as small as it can be.
void write_project(const SavedProject& saved, const Sink& sink, Audience audience = Audience::kAnyone);

/// The ZIP that a link carries, which has no land. One that would make the link too long is an Error.
Bytes write_link_zip(Project project);

/// A small, lit map of the terrain.
Picture draw_thumbnail(const Project& project, const SharedTerrain& terrain, int side);

}  // namespace upland
