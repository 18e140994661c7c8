#include "export/tile_block.hpp"

#include "core/error.hpp"
#include "export/engines/engine.hpp"
#include "export/level/level_files.hpp"
#include "export/parts.hpp"
#include "formats/json.hpp"
#include "formats/writers.hpp"

namespace upland {
namespace {

/// With the first row and column of the next tiles, even for a format that leaves them out.
Size with_shared_rows(const Format& format, Size size) {
  return {cells_across(format, size.width, true) + 1, cells_across(format, size.height, true) + 1};
}

}  // namespace

std::array<std::int64_t, 2> TileBlock::place(std::int64_t index) const {
  constexpr std::int64_t kStrip = 3;
  const std::int64_t per_strip = kStrip * (bottom - top + 1);
  const std::int64_t first = left + index / per_strip * kStrip;
  const std::int64_t width = std::min(kStrip, right - first + 1);
  return {first + index % per_strip % width, top + index % per_strip / width};
}

std::vector<std::string> TileBlock::file_names(std::int64_t index) const {
  const auto numbered = [](std::int64_t x, std::int64_t y) {
    return "_x" + std::to_string(x) + "_y" + std::to_string(y) + ".";
  };
  const auto [x, y] = place(index);
  std::vector<std::string> names = {"tile" + numbered(x, y) + std::string(format_named(request.format).extension)};
  if (loose_folder().empty()) return names;
  const auto [first_x, first_y] = first_loose.value_or(std::array{left, top});
  for (const std::string& layer : loose_layers())
    names.push_back(loose_folder() + "/" + layer + numbered(x - first_x, y - first_y) + "png");
  return names;
}

std::string TileBlock::loose_folder() const {
  const Format& format = format_named(request.format);
  if (format.group != Format::Group::kEngine || engines::engine_of(format).loose_steps == nullptr) return "";
  const auto [x, y] = first_loose.value_or(std::array{left, top});
  return std::string(format.name) + (x == 0 && y == 0 ? "" : "_from_" + std::to_string(x) + "_" + std::to_string(y));
}

Window world_tile(const Recipe& recipe, const ExportRequest& request, std::int64_t x, std::int64_t y) {
  const Size size = export_size(request, kDefaultTileSize, recipe->world.tile_size, true);
  return tile_window(recipe, x, y, with_shared_rows(format_named(request.format), size)).part(0, 0, size);
}

ModelProvider model_provider(const Project& project, const SharedTerrain& result) {
  return [project, result] {
    return result ? result : ModelBuilder(cpu_backend(), Need::kOne).run(project, project.recipe.size());
  };
}

TileExporter::TileExporter(TileBlock block, Project project, const SharedTerrain& result)
    : block_(std::move(block)),
      given_(std::move(project)),
      project_(given_),
      format_(format_named(block_.request.format)),
      range_(world_bounds(project_.recipe)) {
  Recipe& recipe = project_.recipe;
  if (static_cast<double>(block_.right - block_.left + 1) * static_cast<double>(block_.bottom - block_.top + 1) > 1e9)
    throw Error("That block has over a billion tiles. Make it in parts.");
  if (!block_.of_model) {
    // Each refuses a corner past the end of the world.
    size_ = world_tile(recipe, block_.request, block_.left, block_.top).size;
    world_tile(recipe, block_.request, block_.right, block_.bottom);
    model_.emplace(project_, result ? result->heights.size() : recipe.size(), Need::kOne, result);
    return;
  }
  // The model is computed at the tiles' joint size, or the largest there is, and the tiles are cut from that.
  const int tiles = static_cast<int>(block_.right) + 1;
  const Size own = recipe.size();
  size_ = export_size(block_.request, own.with_longer(kDefaultTileSize.width), recipe.extent() / tiles, true);
  const bool keeps_shape = !format_.sides.empty() || size_ == own.with_longer(size_.longer());
  const Size joint = joint_size();
  const Size shape = keeps_shape ? own : joint;
  recipe.resize(shape.with_longer(std::min(joint.longer(), limits::kMaxModelSide)));
  if (format_.sides.empty() || own.width == own.height) range_ = recipe.limits();
  Size model_size = shape.with_longer(std::min(joint.longer(), limits::kMaxStreamedSide));
  const auto can_cut = [&] { return format_.group == Format::Group::kHeights && model_size == joint; };
  // Works that are not built in place need a second copy of the model.
  if (!is_eroded_in_place(project_) || (is_built_on(project_) && !can_cut())) model_size = recipe.size();
  is_cut_ = can_cut();
  model_.emplace(project_, model_size, is_cut_ ? Need::kHeights : Need::kOne, result);
}

bool TileExporter::covers_model() const {
  if (block_.of_model) return true;
  const Recipe& recipe = project_.recipe;
  const Bounds first = Bounds::of(world_tile(recipe, block_.request, block_.left, block_.top));
  const Bounds last = Bounds::of(world_tile(recipe, block_.request, block_.right, block_.bottom));
  return Bounds::of(recipe.window()).meets({first.west, first.north, last.east, last.south});
}

TaskSet* TileExporter::pending() {
  if (!covers_model()) return nullptr;
  TaskSet* task_set = model_->pending();
  if (task_set == nullptr) model_->get();
  return task_set;
}

Size TileExporter::joint_size() const {
  const int tiles = static_cast<int>(block_.right) + 1;
  const Size each = with_shared_rows(format_, size_);
  return {(each.width - 1) * tiles + 1, (each.height - 1) * tiles + 1};
}

Window TileExporter::window(std::int64_t index) const {
  const auto [x, y] = block_.place(index);
  if (!block_.of_model) return world_tile(project_.recipe, block_.request, x, y);
  const Size each = with_shared_rows(format_, size_);
  return Window::centred(joint_size(), project_.recipe.extent())
      .part(static_cast<int>(x) * (each.width - 1), static_cast<int>(y) * (each.height - 1), size_);
}

CutTile TileExporter::cut(std::int64_t index) {
  const Window part = window(index);
  return {block_.request.format,
          crop(model_->get()->heights, static_cast<int>(part.left), static_cast<int>(part.top), size_), range_,
          scale().extent, place_of(project_, part)};
}

bool TileExporter::is_whole(std::int64_t index, const std::string& name, ByteView file) const {
  if (format_.group != Format::Group::kHeights || !format_.is_streamed() || format_.extension == "png")
    return ends_properly(name, file);
  // These are as long whatever their heights.
  std::size_t length = 0;
  stream_heights(format_,
                 {size_,
                  [&](int, int count) {
                    return Heightfield({size_.width, count});
                  }},
                 range_, 1.0, place_of(project_, window(index)), [&](ByteView piece) { length += piece.size(); });
  return file.size() == length;
}

std::vector<Bytes> TileExporter::tile(std::int64_t index) {
  if (is_cut_) return {cut(index).file()};
  if (!landscape_ && block_.of_model && !needs_world(format_, project_.recipe.size()))
    landscape_ = place_model(project_, model_->get());
  if (!landscape_) landscape_ = std::make_unique<World>(project_, [this] { return model_->get(); });
  if (!materials_) materials_ = std::make_shared<MaterialFiles>(project_.recipe);
  Exported exported =
      export_window(project_, *landscape_, window(index), range_, format_,
                    {block_.request.mesh_error, true, !block_.loose_folder().empty(), nullptr, materials_.get()});
  exported.loose.insert(exported.loose.begin(), std::move(exported.content));
  return std::move(exported.loose);
}

Bytes TileExporter::manifest() const {
  return to_bytes(json_text({{"format", block_.request.format},
                             {"width", size_.width},
                             {"height", size_.height},
                             {"cell_size", window(0).spacing},
                             {"min_height", tidy_number(range_.low)},
                             {"max_height", tidy_number(range_.high)},
                             {"sea_level", tidy_number(project_.recipe.sea_level())},
                             {"project", std::to_string(project_.digest(Section::kMasks))}}));
}

ExportScale TileExporter::scale() const { return {size_, window(0).side(), range_, project_.recipe.sea_level()}; }

std::string TileExporter::instructions() const {
  std::string values = import_instructions(format_, scale());
  if (format_.group != Format::Group::kEngine) return values;
  return values + "Each tile's ZIP has a README.txt with its own values" +
         (format_.fixed_extent > 0.0 ? ", and how much of it is cut off.\n" : ".\n") +
         (block_.loose_folder().empty()
              ? ""
              : "To import all the tiles at once, see " + block_.loose_folder() + "/README.txt.\n");
}

std::string TileExporter::loose_instructions() const {
  return "Tiles of " + size_text(size_.width - 1, size_.height - 1) + " samples, which share no row.\n" +
         engines::engine_of(format_).loose_steps(engines::encoded(format_, scale()));
}

}  // namespace upland
