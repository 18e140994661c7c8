#pragma once

#include "core/text.hpp"
#include "export/format_table.hpp"

/// What each engine needs. Only facts, in headers: the page's dialog uses them without the writers.
namespace upland::engines {

/// An export, as its file encodes it. Lengths are metres.
struct Encoded {
  ExportScale scale;
  Range range;
  double span, cell;

  [[nodiscard]] double width() const { return cell * (scale.size.width - 1); }
  [[nodiscard]] double depth() const { return cell * (scale.size.height - 1); }
};

/// What a file in an engine's ZIP can hold. export/engine_zip.cpp writes each.
enum class Content {
  kHeightsPng,
  kHeightsRaw,  // With a .json of the same name.
  kHeightsRawSouthFirst,
  kHeightsExr,
  kWorldHeights,  // Four times as wide, with the map in its middle.
  kNormals,
  kNormalsDown,
  kColour,
  kColourAndRoughness,
  kWeights,  // A folder.
  kSplatMap,
  kControlMap,
  kWaterMask,
  kWaterMaps,  // A folder.
  kStillWater,
  kMesh,
  kPlainMesh,  // With no texture, and as coarse as it must be. It is left out of a map that is too large for a level.

  // The parts of a level, which export/level/level_zip.cpp writes.
  kOwnFiles,  // All of those in the folder here that is named after the engine.
  kLevelFacts,
  kHeightsFloats,
  kMaterials,  // A folder.
  kSplatMaps,  // The same.
  kAlbedo,
  kShaderMaps,  // A folder.
  kShaders,     // The same.
  kPropPlaces,
  kModels,
  kBareModels,
  kModelsJson,
  kGodotScene,
  kThree,  // A folder, with a copy of three.js.
};

struct File {
  std::string_view name;
  Content content;
};

struct Engine {
  Format format;
  std::vector<File> files;
  /// The exact values to type in, one to a line.
  std::string (*steps)(const Engine&, const Encoded&);
  std::string_view
      rivers;  // How to take the vectors, given where the map's north-west corner is; empty if it needs none.
  /// For an engine that imports a block's tiles itself, from loose files that share no row: how to do that.
  std::string (*loose_steps)(const Encoded&) = nullptr;
  float fixed_top = 0.0F, fixed_sea = 0.0F;  // Of a game that has its own height range.

  bool has_even_splats = false;  // Their side is one less than the heights', and so a power of two.

  [[nodiscard]] bool has(Content content) const {
    return any_of(files, [&](const File& file) { return file.content == content; });
  }
};

/// `own`, and what an engine's script builds a level from.
inline std::vector<File> with_level_parts(std::vector<File> own) {
  own.insert(own.end(), {{"", Content::kOwnFiles},
                         {"level.json", Content::kLevelFacts},
                         {"props.bin", Content::kPropPlaces},
                         {"materials/", Content::kMaterials},
                         {"maps/", Content::kSplatMaps}});
  return own;
}

/// `own`, and a level that runs on the view's own shaders.
inline std::vector<File> with_running_level(File own) {
  return {own,
          {"", Content::kOwnFiles},
          {"level/level.json", Content::kLevelFacts},
          {"level/heights.r32", Content::kHeightsFloats},
          {"level/props.bin", Content::kPropPlaces},
          {"level/models.glb", Content::kBareModels},
          {"level/materials/", Content::kMaterials},
          {"level/maps/", Content::kSplatMaps},
          {"level/maps/", Content::kShaderMaps},
          {"level/shaders/", Content::kShaders}};
}
constexpr LevelWeight kRunningLevelWeight = {19.0, 11.0, 0.15, true};

inline std::string exact(double value) { return to_text(value, 6); }

/// `format` must be an engine's.
const Engine& engine_of(const Format& format);
Encoded encoded(const Format& format, const ExportScale& scale);

}  // namespace upland::engines
