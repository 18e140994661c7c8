#pragma once

#include <map>

#include "assets/prop_shapes.hpp"
#include "formats/gltf.hpp"
#include "maps/maps.hpp"

/// A scene as an engine takes it. Places are metres from its middle: x is east, y up and z south.
namespace upland {

/// As props.bin holds it.
struct LevelProp {
  glm::vec3 foot;  // A little under the ground.
  float height;
  glm::vec3 colour;
  float kind_and_turn;  // The fraction is the share of a whole turn, anticlockwise from above.

  [[nodiscard]] Prop kind() const { return static_cast<Prop>(kind_and_turn); }
  [[nodiscard]] float turn() const { return 2.0F * kPi * glm::fract(kind_and_turn); }
};

struct NamedMesh {
  std::string name;
  Triangles triangles;
};

/// The maps of a level's ground. Their corner samples lie on its corners.
struct LevelMaps {
  LevelMaps(Size size, bool has_own_shaders);
  /// Fills in the part that this ground covers.
  void paint(const GroundFields& ground, const Recipe& recipe, int left, int top);

  /// The shares of the ground's materials, four to a map. At every sample they sum to 255.
  std::array<Picture, 3> splats;
  Picture albedo;  // Of the ground alone, with no crowns or water.

  // For the view's own shaders.
  Picture open, stone, canopy;  // As in CoverMaps.
  Picture shape;                // The normal east and south, the sky's light, and the share that is not a river.

  /// The material with the largest share at a sample.
  [[nodiscard]] Material main_material(int x, int y) const;
};

struct LevelOptions {
  Size map_size;
  bool has_own_shaders = false;  // Then it has the maps for those, in place of `albedo`.
  bool is_tile = false;
};

/// Props are listed in square blocks of this side, row by row from the north-west.
constexpr double kPropBlockMetres = 128.0;

struct Level {
  Level(const Scene& given, const LevelOptions& options, const Progress& progress);

  [[nodiscard]] glm::vec3 local(glm::dvec2 at, double height) const {
    return {at.x - centre.x, height, at.y - centre.y};
  }
  /// On the two triangles that engines make of each cell.
  [[nodiscard]] float ground_at(glm::dvec2 at) const;

  const Scene& scene;
  glm::dvec2 centre;
  LevelMaps maps;
  std::vector<LevelProp> props;  // None if the scene is too wide.
  Size blocks;
  std::vector<int> block_starts;  // The index of each block's first prop, and then the number of props.
  std::vector<RiverFeature> rivers;
  std::vector<BuiltFeature> built;
  std::vector<Bridge> bridges;
  /// "sea", "lakes", "rivers", "falls" and "bridges", where it has them. With its own shaders, a whole model that the
  /// sea runs out of also has "open_sea", to the horizon.
  std::vector<NamedMesh> meshes;
};

/// `levels` is that of the sea or lake over each sample of `window`, or minus infinity.
std::vector<NamedMesh> build_still_water(const Level& level, const Heightfield& levels, const Window& window,
                                         bool wants_open_sea);
/// The first coordinate runs from 0 to 1 across a river, and the second counts metres down it.
std::vector<NamedMesh> build_running_water(const Level& level);

struct Marker {
  std::string name;
  glm::vec3 place;
};
/// In the middle of each.
std::vector<Marker> site_markers(const Level& level);

/// Where a walker starts: on the first site or road, or else on dry, gentle ground near the middle.
struct Start {
  glm::vec3 place;
  float bearing;  // In degrees clockwise from north.
};
Start find_start(const Level& level);

/// The layer's own name, or else its id.
std::string title_of(const BuiltFeature& built);
std::string title_of(const RiverFeature& river);

}  // namespace upland
