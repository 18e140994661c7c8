#include "io/tile_block.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/json.hpp"
#include "world/workshop.hpp"

namespace upland {

std::array<std::int64_t, 2> TileBlock::place(std::int64_t index) const {
  constexpr std::int64_t kStrip = 3;
  const std::int64_t per_strip = kStrip * (bottom - top + 1);
  const std::int64_t first = left + index / per_strip * kStrip;
  const std::int64_t width = std::min(kStrip, right - first + 1);
  return {first + index % per_strip % width, top + index % per_strip / width};
}

std::string TileBlock::file_name(std::int64_t index) const {
  const auto [x, y] = place(index);
  return "tile_x" + std::to_string(x) + "_y" + std::to_string(y) + "." +
         std::string(format_named(request.format).extension);
}

ModelProvider model_provider(const Project& project, const std::shared_ptr<const Terrain>& result) {
  return [project, result] { return result ? result : Workshop().run(project, project.recipe.size()); };
}

TileExporter::TileExporter(TileBlock block, Project project, const std::shared_ptr<const Terrain>& result)
    : block_(std::move(block)),
      project_(std::move(project)),
      size_(export_size(block_.request, kDefaultTileSize)),
      range_(block_.of_model ? project_.recipe.limits() : world_bounds(project_.recipe)) {
  if (static_cast<double>(block_.right - block_.left + 1) * static_cast<double>(block_.bottom - block_.top + 1) > 1e9)
    throw Error("That block has over a billion tiles. Make it in parts.");
  if (!block_.of_model) {
    tile_window(project_.recipe, block_.left, block_.top, size_);  // Each refuses a corner past the end of the world.
    tile_window(project_.recipe, block_.right, block_.bottom, size_);
    landscape_ = std::make_unique<World>(project_, model_provider(project_, result));
    return;
  }
  // The model is computed at the tiles' joint size, or the largest there is, and the tiles are cut from that.
  const int tiles = static_cast<int>(block_.right) + 1;
  if (format_named(block_.request.format).sides.empty()) size_ = project_.recipe.size().with_longer(size_.longer());
  project_.recipe.resize(
      project_.recipe.size().with_longer(std::min((size_.longer() - 1) * tiles + 1, limits::kMaxModelSide)));
  model_ = model_provider(project_, result && result->heights.size() == project_.recipe.size() ? result : nullptr);
}

Window TileExporter::window(std::int64_t index) const {
  const auto [x, y] = block_.place(index);
  if (!block_.of_model) return tile_window(project_.recipe, x, y, size_);
  const int tiles = static_cast<int>(block_.right) + 1;
  const Window whole =
      Window::centred({(size_.width - 1) * tiles + 1, (size_.height - 1) * tiles + 1}, project_.recipe.extent());
  return whole.part(static_cast<int>(x) * (size_.width - 1), static_cast<int>(y) * (size_.height - 1), size_);
}

Bytes TileExporter::tile(std::int64_t index) {
  // Not sooner, or the threads that share the tiles would only start once this one had the model.
  if (!landscape_) landscape_ = place_model(project_, model_());
  return export_window(project_, *landscape_, window(index), range_, block_.request).content;
}

Bytes TileExporter::manifest() const {
  return to_bytes(json_text({{"format", block_.request.format},
                             {"width", size_.width},
                             {"height", size_.height},
                             {"cell_size", window(0).spacing},
                             {"min_height", tidy_number(range_.low)},
                             {"max_height", tidy_number(range_.high)},
                             {"sea_level", tidy_number(project_.recipe.sea_level())},
                             {"project", std::to_string(project_.digest(Section::kGround))}}));
}

std::string TileExporter::instructions() const {
  return import_instructions(format_named(block_.request.format),
                             {size_, window(0).spacing * (size_.longer() - 1), range_, project_.recipe.sea_level()});
}

}  // namespace upland
