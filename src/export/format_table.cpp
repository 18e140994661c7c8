#include "export/format_table.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "export/engines/blender.hpp"
#include "export/engines/godot.hpp"
#include "export/engines/godot4.hpp"
#include "export/engines/skylines.hpp"
#include "export/engines/skylines2.hpp"
#include "export/engines/terrain3d.hpp"
#include "export/engines/threejs.hpp"
#include "export/engines/unity.hpp"
#include "export/engines/unreal.hpp"

namespace upland {
namespace {

const std::vector<engines::Engine>& engine_table() {
  static const std::vector<engines::Engine> table = {engines::godot4(),  engines::threejs(),  engines::unreal(),
                                                     engines::unity(),   engines::godot(),    engines::terrain3d(),
                                                     engines::blender(), engines::skylines(), engines::skylines2()};
  return table;
}

std::vector<Format> after_engines(const std::vector<Format>& others) {
  std::vector<Format> all = mapped(engine_table(), &engines::Engine::format);
  append(all, others);
  return all;
}

}  // namespace

const engines::Engine& engines::engine_of(const Format& format) {
  return *find_where(engine_table(), [&](const Engine& engine) { return engine.format.name == format.name; });
}

const std::vector<Format>& formats() {
  constexpr auto kHeights = Format::Group::kHeights;
  constexpr auto kMap = Format::Group::kMap;
  constexpr auto kOther = Format::Group::kOther;
  static const std::vector<Format> table = after_engines({
      {"png16", "png", kHeights, "16-bit PNG"},
      {"png8", "png", kHeights, "8-bit PNG"},
      {"r16", "r16", kHeights, "16-bit RAW (.r16)"},
      {"raw", "raw", kHeights, "16-bit RAW (.raw)"},
      {"r32", "r32", kHeights, "Float RAW"},
      {"tiff", "tif", kHeights, "Float TIFF"},
      {"exr", "exr", kHeights, "Float EXR"},
      {"normals", "png", kMap, "Normals, green up"},
      {"normals_down", "png", kMap, "Normals, green down"},
      {"colour", "png", kMap, "Colour texture"},
      {"occlusion", "png", kMap, "Ambient occlusion"},
      {"flow", "png", kMap, "Flow mask"},
      {"wear", "png", kMap, "Wear mask"},
      {"sediment", "png", kMap, "Sediment mask"},
      {"slope", "png", kMap, "Slope mask"},
      {"curvature", "png", kMap, "Curvature mask"},
      {"water", "png", kMap, "Water mask"},
      {"water_surface", "png", kMap, "Water surface"},
      {"water_depth", "png", kMap, "Water depth"},
      {"flow_direction", "png", kMap, "Flow directions"},
      {"roads", "png", kMap, "Road mask"},
      {"sites", "png", kMap, "Site mask"},
      {"rain", "png", kMap, "Rain mask"},
      {"wetness", "png", kMap, "Wetness mask"},
      {"biomes", "png", kMap, "Biome map"},
      {"packed", "png", kMap, "Four packed masks"},
      {"types", "png", kMap, "Type map"},
      {"relief", "png", kMap, "Shaded map"},
      {"zip", "zip", kOther, "Project ZIP"},
      {"json", "json", kOther, "Recipe"},
      {"weights", "zip", kOther, "Layer weights"},
      {"trees", "csv", kOther, "Tree positions"},
      {"bushes", "csv", kOther, "Bush positions"},
      {"rocks", "csv", kOther, "Rock positions"},
      {"masks", "zip", kOther, "Your own masks"},
      {"vectors", "geojson", kOther, "Rivers, roads, sites"},
      {"placed_vectors", "geojson", kOther, "Vectors for a GIS"},
      {"glb", "glb", kOther, "GLB mesh"},
      {.name = "scene", .extension = "glb", .group = kOther, .title = "Scene (GLB)", .level = {15.0, 14.0, 0.25, true}},
      {"stl", "stl", kOther, "STL for printing"},
  });
  return table;
}

const Format& format_named(std::string_view name) { return row_named(formats(), name, "format"); }

const Format& format_for_file(std::string_view path) {
  const std::string type = extension(path) == "tiff" ? "tif" : extension(path);
  for (const Format& format : formats()) {
    if (format.extension == type && format.group != Format::Group::kEngine) return format;
  }
  throw Error(one_line(path, 200) +
              ": its extension names no format. Use .png, .zip, .r16, .raw, .r32, .tif, .exr, .glb, .stl, .csv, "
              ".geojson or .json.");
}

std::string engine_names() { return joined(names_of(mapped(engine_table(), &engines::Engine::format))); }

std::vector<int> valid_sides(const Format& format, double extent, bool is_tile) {
  std::vector<int> sides = format.sides;
  std::erase_if(sides, [&](int side) { return !format.cells.holds(extent / cells_across(format, side, is_tile)); });
  return sides.empty() ? format.sides : sides;
}

Size nearest_size(const std::vector<int>& sides, Size size) {
  if (sides.empty()) return size;
  const int side = least_by(sides, [&](int own) { return std::abs(std::log(1.0 * own / size.longer())); });
  return {side, side};
}

std::string level_refusal(const Format& format, double extent) {
  if (!format.level.is_limited || limits::holds_props(extent)) return "";
  return "A level is at most " + grouped(limits::kMaxLevelMetres) + " m across, and this is " +
         grouped(std::round(extent)) + " m. Export it in tiles that are no wider.";
}

double level_megabytes(const Format& format, Size size, double extent) {
  const double square_km = square(1e-3 * extent) * size.count() / square<double>(size.longer());
  return format.level.megabytes + 1e-6 * format.level.bytes_a_sample * size.count() +
         (limits::holds_props(extent) ? format.level.megabytes_a_square_km * square_km : 0.0);
}

Range encoded_range(const Format& format, const ExportScale& scale) {
  if (format.fixed_extent == 0.0) return scale.range;
  // These games fix both the height range and the sea. Land too tall for them is flattened to fit, never cut off.
  const float top = engines::engine_of(format).fixed_top;
  const float sea = engines::engine_of(format).fixed_sea;
  const float shore = std::max(scale.sea_level, scale.range.low - 10.0F);
  const float squeeze = std::max((scale.range.high - shore) / (top - sea), 1.0F);
  return {shore - sea * squeeze, shore + (top - sea) * squeeze};
}

engines::Encoded engines::encoded(const Format& format, const ExportScale& scale) {
  const Range range = encoded_range(format, scale);
  return {scale, range, static_cast<double>(range.high) - range.low,
          scale.extent / std::max(scale.size.longer() - 1, 1)};
}

std::string import_instructions(const Format& format, const ExportScale& scale) {
  const engines::Encoded file = engines::encoded(format, scale);
  std::string facts = size_text(scale.size.width, scale.size.height) + " samples, " + engines::exact(file.cell) +
                      " m apart. Heights run from " + to_text(file.range.low, 3) + " m to " +
                      to_text(file.range.high, 3) + " m.\n";
  if (scale.range.low < file.range.low) facts.insert(facts.size() - 2, ", so any deeper sea floor is cut off");
  if (format.group == Format::Group::kEngine) {
    const engines::Engine& engine = engines::engine_of(format);
    return facts + engine.steps(engine, file);
  }
  if (format.group != Format::Group::kHeights) return facts;
  return facts +
         (format.holds_metres() ? "The samples are metres."
                                : "The lowest and highest integer stand for those two heights.") +
         " The first row is north.\n";
}

}  // namespace upland
