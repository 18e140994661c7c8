#include "export/export.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "export/engines/engine.hpp"
#include "export/level/level_files.hpp"
#include "formats/image.hpp"
#include "formats/writers.hpp"
#include "formats/zip.hpp"
#include "kernels/triangulate.hpp"
#include "maps/ground_pieces.hpp"
#include "project/palettes.hpp"

namespace upland {
namespace {

std::optional<Stand> stand_of(const Format& format) {
  constexpr std::array<std::string_view, 3> kStands = {"trees", "bushes", "rocks"};
  return contains(kStands, format.name) ? std::optional(static_cast<Stand>(index_of(kStands, format.name)))
                                        : std::nullopt;
}

void check_plots(const Format& format, double extent) {
  const std::optional<Stand> stand = stand_of(format);
  if (!stand || extent <= limits::kMaxPlotsAcross * spacing_of(*stand)) return;
  throw Error("One file lists the " + std::string(format.name) + " of at most " +
              grouped(limits::kMaxPlotsAcross * spacing_of(*stand)) + " m of land a side, and this is " +
              grouped(extent) + " m. Export it in tiles.");
}

void check_triangles(const Format& format, const Heightfield& heights, float max_error) {
  const bool has_mesh = format.group == Format::Group::kEngine ? engines::engine_of(format).has(engines::Content::kMesh)
                                                               : format.extension == "glb" || format.name == "stl";
  if (!has_mesh || 2.0 * static_cast<double>(heights.size().count()) <= limits::kMaxTriangles) return;
  const double triangles = expected_triangles(heights, max_error);
  if (triangles <= limits::kMaxTriangles) return;
  throw Error("The mesh would need about " + to_text(triangles / 1e6, 1) + " million triangles, and the limit is " +
              to_text(limits::kMaxTriangles / 1e6, 0) + " million. Allow a larger error, or export a smaller size.");
}

Bytes write_props(const Scene& scene, Stand stand) {
  Bytes csv = to_bytes(std::string("x_east_m,y_south_m,ground_m,height_m,kind\n"));
  visit_props(scene, stand, [&](const PlacedProp& prop) {
    append(csv, to_text(prop.x, 2) + "," + to_text(prop.y, 2) + "," + to_text(prop.ground, 2) + "," +
                    to_text(prop.height, 1) + "," + std::string(kPropNames[static_cast<int>(prop.kind)]) + "\n");
  });
  return csv;
}

Bytes write_user_masks(const Scene& scene) {
  const std::vector<std::string> names = user_mask_names(scene.project.recipe);
  if (names.empty()) throw Error("This project has no masks of its own. Add one under View, or set masks.rules.");
  ZipWriter zip;
  // The number keeps two names apart that differ only in what a file's name cannot hold.
  for (std::size_t i = 0; i < names.size(); ++i)
    zip.add(std::to_string(i + 1) + "_" + safe_file_name(names[i]) + ".png",
            write_png(draw_named_mask(scene, names[i])));
  return zip.finish();
}

/// `is_blank`, if it is not null, learns whether a mask is the same everywhere.
Bytes write_map(const Scene& scene, std::string_view name, bool* is_blank = nullptr) {
  if (name == "water_surface") return write_water_surface(scene, draw_water_depths(scene));
  if (name == "water_depth") return write_water_depths(scene, draw_water_depths(scene));
  if (name == "flow_direction") return write_png(draw_flow_directions(scene));
  if (name.starts_with("normals")) return write_png(draw_normals(scene, name == "normals_down"));
  if (name == "colour") return write_colours(scene);
  if (name == "biomes") return write_png(draw_biomes(scene));
  if (name == "packed") return write_png(draw_packed_masks(scene));
  if (name == "types") return write_png(draw_types(scene));
  if (name == "relief") return write_png(draw_relief(scene));
  const ByteGrid mask = draw_mask(scene, name);
  if (is_blank != nullptr) *is_blank = count_of(mask, mask[0]) == mask.count();
  return write_png(mask);
}

}  // namespace

ExportScale scale_of(const Scene& scene) {
  const Bounds bounds = Bounds::of(scene.window);
  return {scene.window.size, scene.window.side(), scene.range, scene.project.recipe.sea_level(),
          0.5 * glm::dvec2(bounds.west + bounds.east, bounds.north + bounds.south)};
}

std::string level_remark(const Scene& scene) {
  if (!limits::holds_props(scene.window.side()))
    return "It has no trees, bushes or rocks, as it is over " + grouped(limits::kMaxLevelMetres) +
           " m across. For those, export it in tiles.";
  if (has_materials(scene.project.recipe)) return "";
  return "The " + scene.project.recipe->view.palette +
         " palette has no materials, so the level has those of the temperate one.";
}

Exported export_scene(const Scene& scene, const Format& format, SceneOptions options, const Progress& progress) {
  const Heightfield& heights = scene.terrain.heights;
  const double cell = scene.window.spacing;
  const ExportScale scale = scale_of(scene);
  if (options.mesh_error <= 0.0F) options.mesh_error = 0.001F * scene.range.span();
  check_triangles(format, heights, options.mesh_error);
  progress.report(0.0F, "Exporting");
  MaterialFiles own_materials(scene.project.recipe);
  if (options.materials == nullptr) options.materials = &own_materials;
  if (format.group == Format::Group::kEngine) return write_engine_zip(scene, format, options, progress);
  if (format.name == "scene")
    return {.content = write_scene_glb(scene, *options.materials, options.mesh_error, progress),
            .scale = scale,
            .remark = level_remark(scene)};
  if (format.group == Format::Group::kHeights)
    return {write_heights(format, heights, scene.range, scale.extent, place_of(scene.project, scene.window)), scale};
  if (format.group == Format::Group::kMap) {
    bool is_blank = false;
    Exported exported{write_map(scene, format.name, &is_blank), scale};
    if (is_blank) exported.remark = "The " + lower_case(format.title) + " is blank: it is the same everywhere.";
    return exported;
  }
  if (const std::optional<Stand> stand = stand_of(format)) return {write_props(scene, *stand), scale};
  if (format.name == "masks") return {write_user_masks(scene), scale};
  if (format.name == "vectors") return {write_geojson(scene), scale};
  if (format.name == "placed_vectors") return {write_placed_geojson(scene), scale};
  if (format.name == "glb")
    return {write_glb(heights, bordered_heights(scene), cell, options.mesh_error, write_map(scene, "colour")), scale};
  if (format.name == "stl")
    return {write_stl(heights, cell, options.mesh_error, (options.is_tile ? scene.range : min_max(heights)).low),
            scale};
  if (format.name != "weights")
    throw Error("A " + std::string(format.title) + " holds a model, not a tile. Choose another format.");
  ZipWriter zip;
  add_weights(zip, scene, draw_weights(scene), "");
  return {zip.finish(), scale};
}

void check_sides(std::int64_t width, std::int64_t height, const std::string& taker, int longest) {
  if (std::min(width, height) >= limits::kMinModelSide && std::max(width, height) <= longest) return;
  throw Error(taker + " takes sides of " + std::to_string(limits::kMinModelSide) + " to " + std::to_string(longest) +
              " samples, not " + size_text(width, height) + ". " +
              (longest < limits::kMaxStreamedSide ? "A model rendered as 16-bit PNG, RAW or TIFF takes up to " +
                                                        std::to_string(limits::kMaxStreamedSide) + ". "
                                                  : "") +
              "Export a larger map as tiles.");
}

Size export_size(const ExportRequest& request, Size own, double extent, bool is_tile) {
  const Format& format = format_named(request.format);
  check_plots(format, extent);
  if (const std::string refusal = level_refusal(format, extent); !refusal.empty()) throw Error(refusal);
  const std::vector<int> sides = valid_sides(format, extent, is_tile);
  if (format.level.is_limited) {
    const Size size = request.size == Size{} ? own : request.size;
    if (size.longer() > limits::kMaxLevelSide)
      throw Error("A level has at most " + std::to_string(limits::kMaxLevelSide) + " samples a side, and this has " +
                  std::to_string(size.longer()) + ". Export a smaller size, or export it in tiles.");
  }
  if (request.size == Size{}) return nearest_size(sides, own);
  check_sides(request.size.width, request.size.height, is_tile ? "A tile" : std::string(format.title),
              is_tile ? limits::kMaxModelSide : format.longest_side());
  if (nearest_size(sides, request.size) == request.size) return request.size;
  constexpr std::size_t kMostListed = 9;
  std::string list;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    if (sides.size() <= kMostListed || i < 3 || i + 1 == sides.size())
      list += (i == 0 ? "" : ", ") + std::to_string(sides[i]);
    else if (i == 3)
      list += ", …";
  }
  const std::string cause = nearest_size(format.sides, request.size) != request.size
                                ? ""
                                : " here: its samples must be " + to_text(format.cells.least) + " to " +
                                      to_text(format.cells.most) + " m apart";
  throw Error(std::string(format.title) + " does not take " + size_text(request.size.width, request.size.height) +
              cause + ". Use a square of " + list + ".");
}

bool needs_world(const Format& format, Size model) {
  return !format.sides.empty() &&
         (model.width != model.height || engines::engine_of(format).has(engines::Content::kWorldHeights));
}

Exported export_window(const Project& project, Landscape& landscape, const Window& window, Range range,
                       const Format& format, const SceneOptions& options, const Progress& progress) {
  const Terrain terrain = sample_terrain(landscape, window, progress.part(0.0F, 0.8F));
  Exported exported =
      export_scene({project, terrain, landscape, window, range}, format, options, progress.part(0.8F, 1.0F));
  if (exported.remark.empty()) exported.remark = flatness_remark(terrain.heights, project.recipe.sea_level());
  return exported;
}

}  // namespace upland
