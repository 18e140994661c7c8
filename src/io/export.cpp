#include "io/export.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "io/engines/engine.hpp"
#include "io/formats/exr.hpp"
#include "io/formats/geojson.hpp"
#include "io/formats/mesh.hpp"
#include "io/formats/png.hpp"
#include "io/formats/sidecar.hpp"
#include "io/formats/tiff.hpp"
#include "io/georeference.hpp"
#include "io/image.hpp"
#include "io/project_file.hpp"
#include "io/recipe_file.hpp"
#include "io/water_export.hpp"
#include "world/workshop.hpp"

namespace upland {
namespace {

Bytes write_trees(const Scene& scene) {
  std::string csv = "x_east_m,y_south_m,ground_m,height_m,kind\n";
  for (const Tree& tree : list_trees(scene)) {
    csv += to_text(tree.x, 2) + "," + to_text(tree.y, 2) + "," + to_text(tree.ground, 2) + "," +
           to_text(tree.height, 1) + (tree.conifer > 0.5F ? ",conifer\n" : ",broadleaf\n");
  }
  return to_bytes(csv);
}

/// `is_blank`, if it is not null, learns whether a mask is the same everywhere.
Bytes write_map(const Scene& scene, std::string_view name, bool* is_blank = nullptr) {
  if (name == "water_surface") return write_water_surface(scene, draw_water_depths(scene));
  if (name == "water_depth") return write_water_depths(scene, draw_water_depths(scene));
  if (name == "flow_direction") return write_png(draw_flow_directions(scene));
  if (name.starts_with("normals")) return write_png(draw_normals(scene, name == "normals_down"));
  if (name == "colour") return write_png(draw_colours(scene));
  if (name == "types") return write_png(draw_types(scene));
  if (name == "relief") return write_png(draw_relief(scene));
  const ByteGrid mask = draw_mask(scene, name);
  if (is_blank != nullptr) *is_blank = std::count(mask.begin(), mask.end(), mask[0]) == mask.count();
  return write_png(mask);
}

void add_weights(ZipWriter& zip, const Scene& scene, const std::string& folder) {
  const std::array<ByteGrid, 6> weights = draw_weights(scene);
  for (std::size_t layer = 0; layer < weights.size(); ++layer)
    zip.add(folder + std::string(kLayerNames[layer]) + ".png", write_png(weights[layer]));
}

void check_generator(const Format& format, const Recipe& recipe) {
  if (format.first_generator > recipe.generator()) {
    throw Error("The " + std::string(format.name) +
                " format needs generator 2, and this land is made by generator 1. "
                "Upgrade it first, or set generator=2.");
  }
}

Bytes write_engine_zip(const Scene& scene, const Format& format, const ExportScale& scale, float mesh_error,
                       const Progress& progress) {
  const Heightfield& heights = scene.terrain.heights;
  const Range range = encoded_range(format, scale);
  using Engine = engines::Engine;
  const Engine& engine = engines::engine_of(format);
  const bool is_south_first = engine.heights == Engine::Heights::kRawSouthFirst;
  const bool has_mesh = engine.extras == Engine::Extras::kMesh;
  ZipWriter zip;
  const bool has_water = scene.project.recipe.generator() > 1;
  const bool is_built_on = !list_built(scene).empty();
  zip.add(
      "README.txt",
      upland::as_bytes(
          import_instructions(format, scale) + (has_water ? water_instructions(scene, engine) : "") +
          (is_built_on ? "masks/roads.png and masks/sites.png are white where those lie. Their first row is north.\n"
                       : "")),
      true);
  progress.report(0.0F, "Writing heights");
  if (engine.heights != Engine::Heights::kPng) {
    const Grid<std::uint16_t> levels = quantise(heights, range);
    const auto south_first = [&](int x, int y) { return levels(x, levels.height() - 1 - y); };
    zip.add("heightmap.raw",
            upland::as_bytes((is_south_first ? generate(levels.size(), south_first) : levels).samples()));
    zip.add("heightmap.json", write_sidecar(scale.size, 16, range, scale.extent, is_south_first));
  } else {
    zip.add("heightmap.png", write_png(quantise(heights, range), {range, scale.extent}));
  }
  if (engine.has_exr) zip.add("heightmap.exr", write_exr(heights));
  progress.report(0.1F, "Writing the water");
  if (has_water) add_water_files(zip, scene, engine);
  if (is_built_on) {
    for (const std::string name : {"roads", "sites"}) zip.add("masks/" + name + ".png", write_map(scene, name));
  }
  if (engine.extras == Engine::Extras::kNone) return zip.finish();
  progress.report(0.25F, "Writing normals");
  zip.add("normals.png", write_map(scene, engine.has_green_down ? "normals_down" : "normals"));
  progress.report(0.45F, "Writing colours");
  const Bytes colours = write_map(scene, "colour");
  zip.add("colour.png", colours);
  progress.report(0.7F, has_mesh ? "Writing the mesh" : "Writing layer weights");
  if (has_mesh)
    zip.add("terrain.glb", write_glb(heights, scene.window.spacing, mesh_error, colours));
  else
    add_weights(zip, scene, "weights/");
  return zip.finish();
}

/// The model in the middle of a square, for engines that take nothing else. The world supplies the rest.
Exported export_squared(const Project& project, const std::shared_ptr<const Terrain>& model, Size size,
                        const ExportRequest& request, const Progress& progress) {
  World world(project, [&] { return model; });
  const Window window = Window::centred(size, project.recipe.extent());
  Terrain terrain = sample_terrain(world, window, progress.part(0.0F, 0.6F));
  const Range found = min_max(terrain.heights);
  const Range bounds = project.recipe.limits();
  return export_scene(
      {project, terrain, world, window, {std::min(found.low, bounds.low), std::max(found.high, bounds.high)}},
      format_named(request.format), request.mesh_error, progress.part(0.6F, 1.0F));
}

}  // namespace

Bytes write_heights(const Format& format, const Heightfield& heights, Range range, double extent,
                    const Georeference& place) {
  const HeightScale scale = extent < 0.0 ? HeightScale{} : HeightScale{range, extent};
  if (format.name == "r32") return to_bytes(heights.samples());
  if (format.name == "tiff") return write_tiff(heights, place);
  if (format.name == "exr") return write_exr(heights);
  if (format.name == "png16") return write_png(quantise(heights, range), scale);
  if (format.name != "png8") return to_bytes(quantise(heights, range).samples());
  return write_png(map_samples(
                       [&](float height) {
                         const std::uint8_t grey = to_byte((height - range.low) * range.inverse_span());
                         return Rgba{grey, grey, grey};
                       },
                       heights),
                   scale);
}

Exported export_scene(const Scene& scene, const Format& format, float mesh_error, const Progress& progress) {
  const Heightfield& heights = scene.terrain.heights;
  const double cell = scene.window.spacing;
  const ExportScale scale{scene.window.size, cell * (scene.window.size.longer() - 1), scene.range,
                          scene.project.recipe.sea_level()};
  check_generator(format, scene.project.recipe);
  if (mesh_error <= 0.0F) mesh_error = 0.001F * scene.range.span();
  progress.report(0.0F, "Writing the file");
  if (format.group == Format::Group::kEngine)
    return {write_engine_zip(scene, format, scale, mesh_error, progress), scale};
  if (format.group == Format::Group::kHeights)
    return {write_heights(format, heights, scene.range, scale.extent, place_of(scene.project, scene.window)), scale};
  if (format.group == Format::Group::kMap) {
    bool is_blank = false;
    Exported exported{write_map(scene, format.name, &is_blank), scale};
    if (is_blank) exported.remark = "The " + lower_case(format.title) + " is blank: it is the same everywhere.";
    return exported;
  }
  if (format.name == "trees") return {write_trees(scene), scale};
  if (format.name == "vectors") return {write_geojson(list_water(scene), list_built(scene)), scale};
  if (format.name == "glb") return {write_glb(heights, cell, mesh_error, write_map(scene, "colour")), scale};
  if (format.name == "stl") return {write_stl(heights, cell, mesh_error), scale};
  if (format.name != "weights")
    throw Error("A " + std::string(format.title) + " holds a model, not a tile. Choose another format.");
  ZipWriter zip;
  add_weights(zip, scene, "");
  return {zip.finish(), scale};
}

Size export_size(const ExportRequest& request, Size own) {
  const Format& format = format_named(request.format);
  if (request.size == Size{}) return valid_size(format, own);
  Recipe().resize(request.size);  // Refuses a size past the limits.
  if (valid_size(format, request.size) == request.size) return request.size;
  std::string sides;
  for (const int side : format.sides) sides += (sides.empty() ? "" : ", ") + std::to_string(side);
  throw Error(std::string(format.title) + " does not take " + size_text(request.size.width, request.size.height) +
              ". Use a square of " + sides + ".");
}

Exported export_model(const Project& given, std::shared_ptr<const Terrain> shown, const ExportRequest& request,
                      const Progress& progress) {
  const Format& format = format_named(request.format);
  const Size size = export_size(request, given.recipe.size());
  const bool needs_squaring = !format.sides.empty() && given.recipe.size().with_longer(size.width) != size;
  Project project = given;
  project.recipe.resize(needs_squaring ? given.recipe.size().with_longer(size.width) : size);
  const Recipe& recipe = project.recipe;
  const ExportScale scale{size, recipe.extent(), recipe.limits(), recipe.sea_level()};
  if (format.name == "json") {
    Json json = recipe_to_json(project, true);
    if (has_strokes(project)) json.update(strokes_to_json(project));
    std::string text = json_text(json);
    if (text.size() > limits::kMaxRecipeBytes) text = json.dump();
    if (text.size() > limits::kMaxRecipeBytes)
      throw Error("There is too much painting, or too many layers, for a recipe file. Export the project ZIP instead.");
    return {to_bytes(text), scale};
  }
  if (!shown || shown->heights.size() != recipe.size())
    shown = Workshop().run(project, recipe.size(), progress.part(0.0F, 0.7F));
  if (format.name == "zip")
    return {.content = write_project(project, shown),
            .scale = scale,
            .remark = flatness_remark(shown->heights, recipe.sea_level())};
  Exported exported = needs_squaring ? export_squared(project, shown, size, request, progress.part(0.7F, 1.0F))
                                     : export_scene({project, *shown, *place_model(project, shown),
                                                     Window::centred(size, recipe.extent()), recipe.limits()},
                                                    format, request.mesh_error, progress.part(0.7F, 1.0F));
  exported.problems = problems_of(*shown);
  exported.lacks_room = lack_of_room(*shown, recipe);
  if (exported.remark.empty()) exported.remark = flatness_remark(shown->heights, recipe.sea_level());
  return exported;
}

Exported export_window(const Project& project, Landscape& landscape, const Window& window, Range range,
                       const ExportRequest& request, const Progress& progress) {
  // Vectors need none of the ground.
  const Terrain terrain =
      request.format == "vectors" ? Terrain{} : sample_terrain(landscape, window, progress.part(0.0F, 0.8F));
  Exported exported = export_scene({project, terrain, landscape, window, range}, format_named(request.format),
                                   request.mesh_error, progress.part(0.8F, 1.0F));
  if (exported.remark.empty() && !terrain.heights.empty())
    exported.remark = flatness_remark(terrain.heights, project.recipe.sea_level());
  return exported;
}

}  // namespace upland
