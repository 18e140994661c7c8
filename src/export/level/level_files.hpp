#pragma once

#include "export/level/level.hpp"

/// The files that a level is written as. docs/levels.md describes each.
namespace upland {

/// The PNGs of one recipe's materials. They are made once, as every tile of a block needs the same ones.
class MaterialFiles {
 public:
  struct Pngs {
    Bytes colour, normal;  // As in MaterialTexture.
    Bytes wear;            // Of the ground's, as glTF packs it: occlusion in red, and roughness in green.
  };
  enum class Extra { kNone, kWear, kCards };

  explicit MaterialFiles(const Recipe& recipe) : colours(recipe) {}
  /// Other threads make them, while this one does `meanwhile`.
  void make(Extra extra, const std::function<void()>& meanwhile);
  const Pngs& operator[](Material material) const { return pngs_[static_cast<int>(material)]; }
  [[nodiscard]] const Bytes& cards() const { return pngs_.back().colour; }

  MaterialColours colours;

 private:
  std::vector<Pngs> pngs_;
};

/// The whole level. The ground is within `max_error` of its samples.
Bytes write_scene_glb(const Scene& scene, MaterialFiles& materials, float max_error, const Progress& progress);
/// The meshes of each kind of prop, and the level's own, with their textures.
Bytes write_models_glb(const Level& level, const MaterialFiles& materials);
/// The same with none, for the view's own shaders. The second coordinates are a solid's material and openness.
Bytes write_bare_models_glb(const Level& level);
/// The same for a script that builds meshes itself.
Bytes write_models_json(const Level& level);

Bytes write_level_json(const Level& level);

/// Godot's scene of it, with its paths and markers.
std::string write_godot_scene(const Level& level);
/// A quoted string for Godot's text formats.
std::string godot_string(const std::string& text);

}  // namespace upland
