#include "export/level/level_zip.hpp"

#include "formats/writers.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

using engines::Content;

/// The files in the folders of src/export/engines, and those of shaders/common under "common/".
const std::map<std::string_view, std::string_view>& own_files() {
  static const std::map<std::string_view, std::string_view> files = {
#include "engine_files.inc"
  };
  return files;
}

std::string joined_shaders(std::initializer_list<std::string_view> names) {
  std::string text;
  for (const std::string_view name : names) text.append(own_files().at(name)).append("\n");
  return text;
}

/// Left to itself, Godot would compress the maps, recolour their clear pixels, and leave raw files out of a game.
std::string godot_import_settings(const std::string& name) {
  const std::string type = extension(name);
  if (type == "png") return "[remap]\n\nimporter=\"image\"\ntype=\"Image\"\n";
  if (type == "bin" || type == "r32") return "[remap]\n\nimporter=\"keep\"\n";
  if (type != "glb") return "";
  return "[remap]\n\nimporter=\"scene\"\nimporter_version=1\ntype=\"PackedScene\"\n\n[params]\n\nmeshes/"
         "ensure_tangents=false\n"
         "meshes/generate_lods=false\nmeshes/create_shadow_meshes=false\nmeshes/force_disable_compression=true\n";
}

}  // namespace

void LevelWriter::add(const std::string& name, Content content) {
  switch (content) {
    case Content::kLevelFacts: return add_file(name, write_level_json(level_));
    case Content::kHeightsFloats: return add_file(name, upland::as_bytes(level_.scene.terrain.heights.samples()));
    case Content::kMaterials: return add_materials(name);
    case Content::kSplatMaps:
      for (std::size_t i = 0; i < level_.maps.splats.size(); ++i)
        add_picture(name + "splat_" + std::to_string(i) + ".png", level_.maps.splats[i]);
      return;
    case Content::kAlbedo: return add_picture(name, level_.maps.albedo);
    case Content::kShaderMaps: return add_shader_maps(name);
    case Content::kShaders: return add_shaders(name);
    case Content::kPropPlaces: return add_file(name, upland::as_bytes(level_.props));
    case Content::kModels: return add_file(name, write_models_glb(level_, materials_));
    case Content::kBareModels: return add_file(name, write_bare_models_glb(level_));
    case Content::kModelsJson: return add_file(name, write_models_json(level_));
    case Content::kGodotScene: return add_file(name, to_bytes(write_godot_scene(level_)));
    case Content::kThree:
      for (const char* file :
           {"LICENSE", "build/three.core.js", "build/three.module.js", "examples/jsm/loaders/GLTFLoader.js",
            "examples/jsm/utils/BufferGeometryUtils.js", "examples/jsm/utils/SkeletonUtils.js"})
        add_file(name + file, site_reader()(std::string("three/") + file));
      return;
    default: return add_own_files();
  }
}

void LevelWriter::add_file(const std::string& name, ByteView content) {
  const std::string type = extension(name);
  // The rest shrink too little to be worth the time.
  zip_.add(name, content, type == "json" || type == "tscn");
  const std::string settings = engine_.has(Content::kGodotScene) ? godot_import_settings(name) : "";
  if (!settings.empty()) zip_.add(name + ".import", upland::as_bytes(settings));
}

void LevelWriter::add_picture(const std::string& name, const Picture& picture) {
  add_file(name, write_grainy_png(picture));
}

void LevelWriter::add_materials(const std::string& folder) {
  for (std::size_t i = 0; i < kMaterialNames.size(); ++i) {
    const std::string start = folder + std::string(kMaterialNames[i]);
    add_file(start + "_colour.png", materials_[static_cast<Material>(i)].colour);
    add_file(start + "_normal.png", materials_[static_cast<Material>(i)].normal);
  }
}

void LevelWriter::add_shader_maps(const std::string& folder) {
  add_picture(folder + "open.png", level_.maps.open);
  // The colours of rock and of woods change slowly.
  const Size half = {level_.maps.open.width() / 2 + 1, level_.maps.open.height() / 2 + 1};
  add_picture(folder + "stone.png", resize_by_repeating(level_.maps.stone, half));
  add_picture(folder + "canopy.png", resize_by_repeating(level_.maps.canopy, half));
  add_picture(folder + "shape.png", level_.maps.shape);
  add_picture(folder + "noise.png", draw_noise_pattern());
  add_picture(folder + "cells.png", draw_cell_pattern());
  add_file(folder + "cards.png", materials_.cards());
}

void LevelWriter::add_shaders(const std::string& folder) {
  const std::string type = engine_.has(Content::kGodotScene) ? ".gdshaderinc" : ".glsl";
  add_file(folder + "heavens" + type,
           to_bytes(joined_shaders({"common/patterns.glsl", "common/sky.glsl", "shared/clouds.glsl"})));
  add_file(folder + "shapes" + type,
           to_bytes(joined_shaders({"common/cards.glsl", "common/blades.glsl", "shared/shapes.glsl"})));
  add_file(folder + "surfaces" + type,
           to_bytes(joined_shaders({"common/materials.glsl", "common/grain.glsl", "common/ground.glsl",
                                    "common/card_surface.glsl", "common/current.glsl", "shared/surfaces.glsl"})));
}

void LevelWriter::add_own_files() {
  const Project& project = level_.scene.project;
  const std::array<std::pair<std::string_view, std::string>, 2> fillings = {
      {{"\"@NAME@\"", godot_string(project.name)},
       {"_DIGEST",
        "_" + std::to_string(digest_of(project.digest(Section::kMasks), level_.centre.x, level_.centre.y))}}};
  const std::string folder = std::string(engine_.format.name) + "/";
  for (const auto& [path, content] : own_files()) {
    if (!path.starts_with(folder)) continue;
    std::string text(content);
    for (const auto& [mark, filling] : fillings) {
      if (const std::size_t at = content.find(mark); at != std::string::npos) text.replace(at, mark.size(), filling);
    }
    add_file(std::string(path.substr(folder.size())), to_bytes(text));
  }
}

}  // namespace upland
