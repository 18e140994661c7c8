#pragma once

#include "io/formats.hpp"
#include "world/maps.hpp"
#include "world/workshop.hpp"
#include "world/world.hpp"

namespace upland {

struct ExportRequest {
  std::string format = "png16";
  Size size;                // Empty for the recipe's own, or the nearest that an engine takes.
  float mesh_error = 0.0F;  // In metres; 0 for a thousandth of the height range.

  void fields(auto& archive) { archive(format, size, mesh_error); }
};

struct Exported {
  Bytes content;
  ExportScale scale;
  std::vector<std::string> problems;  // See problems_of() and lack_of_room().
  std::string lacks_room;
  std::string remark;        // If it is flat, blank or cut off.
  std::vector<Bytes> loose;  // See loose_layers().
};

struct SceneOptions {
  float mesh_error = 0.0F;
  bool is_tile = false;        // It must fit its neighbours.
  bool wants_loose = false;    // For Exported::loose.
  Landscape* world = nullptr;  // The land around the scene, if the scene's own landscape ends.
};

ExportScale scale_of(const Scene& scene);

/// Heights alone, in one of the formats of Group::kHeights. An `extent` below zero marks heights that are not metres.
Bytes write_heights(const Format& format, const Heightfield& heights, Range range, double extent,
                    const Georeference& place = {});

/// Any format but the project's own.
Exported export_scene(const Scene& scene, const Format& format, SceneOptions options, const Progress& progress = {});

/// Exports the model. `shown`, if it is not null and has the size asked for, is used as it is.
Exported export_model(const Project& project, std::shared_ptr<const Terrain> shown, const ExportRequest& request,
                      const Progress& progress = {});

/// Exports a window of the world, or of the model. Every window of one landscape shares one height range.
Exported export_window(const Project& project, Landscape& landscape, const Window& window, Range range,
                       const Format& format, const SceneOptions& options, const Progress& progress = {});

/// The size that `request` comes to, on ground `extent` wide. A size that the format does not take is an Error.
Size export_size(const ExportRequest& request, Size own, double extent, bool is_tile);

/// Whether the format holds more of the world than a model of this size covers.
bool needs_world(const Format& format, Size model);

}  // namespace upland
