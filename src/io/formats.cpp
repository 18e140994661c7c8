#include "io/formats.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace upland {
namespace {

constexpr float kSkylinesSea = 40.0F;
constexpr float kSkylines2Sea = 511.7F;

std::string exact(double value) { return to_text(value, 6); }

}  // namespace

const std::vector<Format>& formats() {
  constexpr auto kEngine = Format::Group::kEngine;
  constexpr auto kHeights = Format::Group::kHeights;
  constexpr auto kMap = Format::Group::kMap;
  constexpr auto kOther = Format::Group::kOther;
  static const std::vector<Format> table = {
      {"unreal", "zip", kEngine, "Unreal", {127, 253, 505, 1009, 2017, 4033, 8129}},
      {"unity", "zip", kEngine, "Unity", {33, 65, 129, 257, 513, 1025, 2049, 4097}},
      {"godot", "zip", kEngine, "Godot", {65, 129, 257, 513, 1025, 2049, 4097}},
      {"blender", "zip", kEngine, "Blender"},
      {"skylines", "zip", kEngine, "Cities: Skylines", {1081}, 17280.0},
      {"skylines2", "zip", kEngine, "Cities: Skylines II", {4096}, 14336.0},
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
      {"types", "png", kMap, "Type map"},
      {"relief", "png", kMap, "Shaded map"},
      {"zip", "zip", kOther, "Project ZIP"},
      {"json", "json", kOther, "Recipe"},
      {"weights", "zip", kOther, "Layer weights"},
      {"trees", "csv", kOther, "Tree positions"},
      {"glb", "glb", kOther, "GLB mesh"},
      {"stl", "stl", kOther, "STL for printing"},
  };
  return table;
}

const Format& format_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Format& format : formats()) {
    if (format.name == lower_case(name)) return format;
    names.push_back(format.name);
  }
  throw Error("\"" + one_line(name, 40) + "\" is not a format. Use " + joined(names) + ".");
}

const Format& format_for_file(std::string_view path) {
  const std::string type = extension(path) == "tiff" ? "tif" : extension(path);
  for (const Format& format : formats()) {
    if (format.extension == type && format.group != Format::Group::kEngine) return format;
  }
  throw Error(
      one_line(path, 200) +
      ": its extension names no format. Use .png, .zip, .r16, .raw, .r32, .tif, .exr, .glb, .stl, .csv or .json.");
}

Size valid_size(const Format& format, Size size) {
  if (format.sides.empty()) return size;
  const auto distance = [&](int side) { return std::abs(std::log(1.0 * side / size.longer())); };
  const int side = *std::min_element(format.sides.begin(), format.sides.end(),
                                     [&](int a, int b) { return distance(a) < distance(b); });
  return {side, side};
}

Range encoded_range(const Format& format, const ExportScale& scale) {
  if (format.fixed_extent == 0.0) return scale.range;
  // These games fix both the height range and the sea. Land too tall for them is flattened to fit, never cut off.
  const bool is_first = format.name == "skylines";
  const float top = is_first ? 1024.0F : 4096.0F;
  const float sea = is_first ? kSkylinesSea : kSkylines2Sea;
  const float shore = std::max(scale.sea_level, scale.range.low - 10.0F);
  const float squeeze = std::max((scale.range.high - shore) / (top - sea), 1.0F);
  return {shore - sea * squeeze, shore + (top - sea) * squeeze};
}

std::string import_instructions(const Format& format, const ExportScale& scale) {
  const Range range = encoded_range(format, scale);
  const double span = static_cast<double>(range.high) - range.low;
  const double cell = scale.extent / std::max(scale.size.longer() - 1, 1);
  const std::string size = size_text(scale.size.width, scale.size.height);
  const std::string width = exact(cell * (scale.size.width - 1));
  const std::string depth = exact(cell * (scale.size.height - 1));
  std::string facts = size + " samples, " + exact(cell) + " m apart. Heights run from " + to_text(range.low, 3) +
                      " m to " + to_text(range.high, 3) + " m.\n";
  if (format.name == "unreal") {
    return facts + "In Landscape mode, choose Import from File and pick heightmap.png.\nScale X: " + exact(100 * cell) +
           "\nScale Y: " + exact(100 * cell) + "\nScale Z: " + exact(span * 100 / 512) +
           "\nLocation Z: " + exact(100 * (range.low + span * 32768 / 65535)) +
           "\nThe sea lies at Z = " + exact(100.0 * scale.sea_level) +
           ". Each file in weights/ is one paint layer. normals.png has green down.\n";
  }
  if (format.name == "unity") {
    return facts + "In Terrain Settings, choose Import Raw and pick heightmap.raw.\nDepth: Bit 16\nResolution: " +
           std::to_string(scale.size.width) + "\nByte Order: Windows\nFlip Vertically: off\nTerrain Size X: " + width +
           "\nTerrain Size Y: " + exact(span) + "\nTerrain Size Z: " + depth + "\nPosition Y: " + exact(range.low) +
           "\nThe file starts in the south, so north lies along +Z. normals.png has green up.\n";
  }
  if (format.name == "godot") {
    return facts +
           "Terrain3D: import heightmap.exr, which holds metres.\nImport Scale: 1\nHeight Offset: 0\nVertex Spacing: " +
           exact(cell) +
           "\nHTerrain: import heightmap.exr, or heightmap.raw as little-endian with these.\nMin Height: " +
           exact(range.low) + "\nMax Height: " + exact(range.high) + "\nMap Scale: " + exact(cell) + ", 1, " +
           exact(cell) + "\nnormals.png has green up.\n";
  }
  if (format.name == "blender") {
    return facts +
           "Import terrain.glb, which is to scale. Or displace a grid by heightmap.png, in UV coordinates:\nGrid "
           "size: " +
           width + " by " + depth +
           " m\nColor Space: Non-Color\nExtension: Extend\nMidlevel: 0\nStrength: " + exact(span) +
           "\nLocation Z: " + exact(range.low) +
           "\nWith heightmap.exr, which holds metres, use Strength 1 and Location Z 0. normals.png has green up.\n";
  }
  if (format.fixed_extent > 0.0) {
    const bool is_first = format.name == "skylines";
    return facts + "Put heightmap.png in the game's Heightmaps folder, and import it in the map editor.\n" +
           (is_first ? "" : "Height scale: 4096\n") +
           "Sea level: " + to_text(is_first ? kSkylinesSea : kSkylines2Sea, 1) + "\nThe game's map is " +
           exact(format.fixed_extent) + " m across, so lengths are multiplied by " +
           to_text(format.fixed_extent / scale.extent, 3) + " and heights by " +
           to_text((is_first ? 1024 : 4096) / span, 3) + ".\n";
  }
  if (format.group != Format::Group::kHeights) return facts;
  return facts +
         (format.name == "r32" || format.name == "tiff" || format.name == "exr"
              ? "The samples are metres."
              : "The lowest and highest integer stand for those two heights.") +
         " The first row is north.\n";
}

}  // namespace upland
