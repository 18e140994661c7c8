#pragma once

#include "cli/commands.hpp"
#include "export/export.hpp"

/// The size of a command's output, and the shape of the ground that it covers.
namespace upland {

glm::dvec2 cells_of(Size size);
/// In metres if the file says, or else in cells.
glm::dvec2 ground_of(const Source& source);
/// The base's own shape, which the model's size only rounds, unless the recipe gives it another.
glm::dvec2 ground_of(const Project& project);

/// Applies --longer to land of this shape, and says if --size stretches it. `name` is empty for land that is made to
/// fit any shape.
void fit_request(ExportRequest& request, glm::dvec2 ground, const std::string& name, const CommandOptions& options,
                 System& system);

/// For --split with one number, from --size or --longer: that is each tile's longer side, in the model's shape.
void fit_tiles(ExportRequest& request, Size model, const CommandOptions& options);

/// Meshes and maps need square cells, and get them. Heights keep their samples, and only a GeoTIFF can say their shape.
/// Empty if the size is to stay.
Size size_for_cells(const Source& source, const Format& format, System& system);

}  // namespace upland
