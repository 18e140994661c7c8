#pragma once

#include "export/parts.hpp"
#include "maps/maps.hpp"
#include "world/model_builder.hpp"
#include "world/world.hpp"

namespace upland {

struct ExportRequest {
  std::string format = "png16";
  Size size;                // Empty for the recipe's own, or the nearest that an engine takes.
  float mesh_error = 0.0F;  // In metres; 0 for a thousandth of the height range.
};

struct Exported {
  Bytes content;
  ExportScale scale;
  SharedTerrain model;       // That it was made from, if it is the export of a whole model.
  std::string remark;        // If it is flat, blank or cut off.
  std::vector<Bytes> loose;  // See loose_layers().
  /// In place of `content`, for a file that is written as it is made.
  std::function<void(const Sink&, const Progress&)> stream;

  void write(const Sink& sink, const Progress& progress = {}) const { stream ? stream(sink, progress) : sink(content); }
};

class MaterialFiles;

struct SceneOptions {
  float mesh_error = 0.0F;
  bool is_tile = false;                // It must fit its neighbours.
  bool wants_loose = false;            // For Exported::loose.
  Landscape* world = nullptr;          // The land around the scene, if the scene's own landscape ends.
  MaterialFiles* materials = nullptr;  // For several levels to share.
};

ExportScale scale_of(const Scene& scene);

/// Any format but the project's own.
Exported export_scene(const Scene& scene, const Format& format, SceneOptions options, const Progress& progress = {});

/// Exports a window of the world, or of the model. Every window of one landscape shares one height range.
Exported export_window(const Project& project, Landscape& landscape, const Window& window, Range range,
                       const Format& format, const SceneOptions& options, const Progress& progress = {});

/// Refuses a size that is too small, or past `longest`. `taker` names what has that limit.
void check_sides(std::int64_t width, std::int64_t height, const std::string& taker, int longest);

/// The size that `request` comes to, on ground `extent` wide. A size that the format does not take is an Error.
Size export_size(const ExportRequest& request, Size own, double extent, bool is_tile);

/// Whether the format holds more of the world than a model of this size covers.
bool needs_world(const Format& format, Size model);

/// What a level lacks of the view, if anything.
std::string level_remark(const Scene& scene);

/// The files that the engine's row lists, with a README.txt. The remark says what the engine's heights cut off.
Exported write_engine_zip(const Scene& scene, const Format& format, const SceneOptions& options,
                          const Progress& progress);

/// What Exported::loose holds, in its order, for an engine that takes loose tiles.
std::vector<std::string> loose_layers();

}  // namespace upland
