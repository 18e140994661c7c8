#include "export/model_export.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "export/parts.hpp"
#include "export/project_zip.hpp"
#include "import/recipe_file.hpp"

namespace upland {
namespace {

Bytes write_recipe(const Project& project) {
  Json json = recipe_to_json(project, true);
  if (has_strokes(project)) json.update(strokes_to_json(project));
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    if (project.sources[role]) json["sources"][std::string(kRoleNames[role])] = {{"name", project.sources[role]->name}};
  }
  std::string text = json_text(json);
  if (text.size() > limits::kMaxRecipeBytes) text = json.dump();
  if (text.size() > limits::kMaxRecipeBytes)
    throw Error("There is too much painting, or too many layers, for a recipe file. Export the project ZIP instead.");
  return to_bytes(text);
}

/// Says what the project has that a recipe cannot hold.
std::string recipe_remark(const Project& project) {
  const auto names = mapped(project.files(), [](const SharedSource& file) { return std::string_view(file->name); });
  const std::string files =
      "A recipe holds no files, so keep " + joined(names) + " with it, or export the project ZIP.";
  return (project.frozen ? kNoLandRemark + std::string(names.empty() ? "" : " ") : "") + (names.empty() ? "" : files);
}

/// The model in the middle of a square, for engines that take nothing else. The world supplies the rest.
Exported export_squared(const Project& project, World& world, Size size, const ExportRequest& request,
                        const Progress& progress) {
  const Window window = Window::centred(size, project.recipe.extent());
  Terrain terrain = sample_terrain(world, window, progress.part(0.0F, 0.6F));
  const Range found = min_max(terrain.heights);
  const Range bounds = project.recipe.limits();
  return export_scene(
      {project, terrain, world, window, {std::min(found.low, bounds.low), std::max(found.high, bounds.high)}},
      format_named(request.format), {request.mesh_error}, progress.part(0.6F, 1.0F));
}

/// The rows of `heights` at a larger size.
HeightRows enlarged_rows(const Heightfield& heights, Size size, Range limits) {
  return {size, [&heights, size, limits](int top, int count) {
            Heightfield rows = reproject(heights, Window::centred(heights.size(), 1.0),
                                         Window::centred(size, 1.0).part(0, top, {size.width, count}));
            update_lanes(rows, Stretch{.limits = limits});
            return rows;
          }};
}

}  // namespace

ModelExport::ModelExport(Project project, const SharedTerrain& shown, ExportRequest request)
    : project_(std::move(project)),
      request_(std::move(request)),
      format_(format_named(request_.format)),
      size_(export_size(request_, project_.recipe.size(), project_.recipe.extent(), false)) {
  Recipe& recipe = project_.recipe;
  needs_squaring_ = !format_.sides.empty() && recipe.size().with_longer(size_.width) != size_;
  recipe.resize(needs_squaring_ ? recipe.size().with_longer(size_.width) : size_.at_most(limits::kMaxModelSide));
  if (format_.name == "json") return;
  model_.emplace(project_, !needs_squaring_ && is_eroded_in_place(project_) ? size_ : recipe.size(),
                 format_.group == Format::Group::kHeights ? Need::kHeights : Need::kOne, shown);
}

TaskSet* ModelExport::pending() { return model_ ? model_->pending() : nullptr; }

Exported ModelExport::export_heights(const SharedTerrain& terrain) const {
  const Recipe& recipe = project_.recipe;
  const Window window = Window::centred(size_, recipe.extent());
  Exported exported{.scale = {size_, window.side(), recipe.limits(), recipe.sea_level()}};
  if (!format_.is_streamed()) {
    exported.content =
        write_heights(format_, terrain->heights, recipe.limits(), exported.scale.extent, place_of(project_, window));
    return exported;
  }
  exported.stream = [&format = format_, terrain, scale = exported.scale, place = place_of(project_, window)](
                        const Sink& sink, const Progress& progress) {
    const Heightfield& heights = terrain->heights;
    stream_heights(
        format,
        heights.size() == scale.size ? HeightRows::of(heights) : enlarged_rows(heights, scale.size, scale.range),
        scale.range, scale.extent, place, sink, progress);
  };
  if (model_->size() != size_) {
    exported.remark = "It was made at " + std::to_string(model_->size().longer()) +
                      " samples and enlarged. Finer detail needs an erosion strength of 1, no filter, "
                      "no protected ground, and no edits on frozen land.";
  }
  return exported;
}

Exported ModelExport::run(const Progress& progress) {
  const Recipe& recipe = project_.recipe;
  const ExportScale scale{size_, recipe.extent(), recipe.limits(), recipe.sea_level()};
  if (!model_) return {.content = write_recipe(project_), .scale = scale, .remark = recipe_remark(project_)};
  const float making = format_.is_level() ? 0.4F : 0.85F;
  const SharedTerrain& terrain = model_->get(progress.part(0.0F, making));
  const Progress writing = progress.part(making, 1.0F);
  Exported exported{.scale = scale};
  if (format_.name == "zip") {
    exported.stream = [project = project_, terrain](const Sink& sink, const Progress&) {
      write_project({project, terrain}, sink);
    };
  } else if (format_.group == Format::Group::kHeights) {
    exported = export_heights(terrain);
  } else {
    const std::unique_ptr<World> world =
        needs_world(format_, recipe.size()) ? std::make_unique<World>(project_, [&] { return terrain; }) : nullptr;
    exported = needs_squaring_
                   ? export_squared(project_, *world, size_, request_, writing)
                   : export_scene({project_, *terrain, *place_model(project_, terrain),
                                   Window::centred(size_, recipe.extent()), recipe.limits()},
                                  format_, {.mesh_error = request_.mesh_error, .world = world.get()}, writing);
  }
  exported.model = terrain;
  if (exported.remark.empty()) exported.remark = flatness_remark(terrain->heights, recipe.sea_level());
  return exported;
}

}  // namespace upland
