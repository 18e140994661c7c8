#include "cli/commands.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

/// The samples of a map whose longer side has `side`, on ground of this shape.
Size size_on(glm::dvec2 ground, int side) {
  const glm::dvec2 cells = ground * (side - 1.0) / std::max(ground.x, ground.y);
  return {std::max(round_to_int(cells.x) + 1, 2), std::max(round_to_int(cells.y) + 1, 2)};
}

}  // namespace

glm::dvec2 cells_of(Size size) { return glm::max(glm::dvec2(size.width - 1, size.height - 1), 1e-9); }

glm::dvec2 ground_of(const Source& source) {
  return source.width_metres > 0.0 ? glm::dvec2(source.width_metres, source.height_metres)
                                   : cells_of(source.values.size());
}

glm::dvec2 ground_of(const Project& project) {
  const glm::dvec2 cells = cells_of(project.recipe.size());
  if (project.source(Role::kBase) == nullptr) return cells;
  const glm::dvec2 own = ground_of(*project.source(Role::kBase));
  return std::abs(own.x * cells.y / (own.y * cells.x) - 1.0) < 0.02 ? own : cells;
}

void fit_request(ExportRequest& request, glm::dvec2 ground, const std::string& name, const CommandOptions& options,
                 System& system) {
  const bool is_square = !format_named(request.format).sides.empty();
  if (options.longer > 0)
    request.size = is_square ? Size{options.longer, options.longer} : size_on(ground, options.longer);
  if (options.size.empty() || name.empty() || is_square) return;
  const Size kept = size_on(ground, request.size.longer());
  if (std::abs(kept.width - request.size.width) + std::abs(kept.height - request.size.height) <=
      std::max(1, kept.longer() / 50))
    return;
  system.print(name + ": --size " + options.size + " stretches it. --longer " + std::to_string(kept.longer()) +
               " keeps its shape, at " + size_text(kept.width, kept.height) + ".\n");
}

void fit_tiles(ExportRequest& request, Size model, const CommandOptions& options) {
  const int side = std::max(options.longer, request.size.longer());
  if (side > 0) request.size = format_named(request.format).sides.empty() ? model.with_longer(side) : Size{side, side};
}

Size size_for_cells(const Source& source, const Format& format, System& system) {
  const Size own = source.values.size();
  const glm::dvec2 ground = ground_of(source);
  const glm::dvec2 cell = ground / cells_of(own);
  if (std::abs(cell.x / cell.y - 1.0) < 0.005 || format.name == "tiff") return {};
  const std::string cells = source.name + ": Its cells are " + to_text(cell.x, 2) + " by " + to_text(cell.y, 2) + " m";
  if (format.group == Format::Group::kHeights) {
    system.print(cells + ", which this format cannot say. Add --longer " + std::to_string(own.longer()) +
                 " to make them square.\n");
    return {};
  }
  const int cells_along = round_to_int(std::max(ground.x, ground.y) / std::min(cell.x, cell.y));
  const Size square = size_on(ground, std::clamp(cells_along + 1, 2, limits::kMaxModelSide));
  system.print(cells + ", so it is resampled to " + size_text(square.width, square.height) + " square ones.\n");
  return square;
}

}  // namespace upland
