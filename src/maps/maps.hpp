#pragma once

#include <array>
#include <functional>
#include <optional>

#include "core/colour.hpp"
#include "cover/props.hpp"
#include "land/patch.hpp"
#include "water/features.hpp"

/// Pictures and masks derived from finished terrain, for the 2D view and for export.
namespace upland {

/// Terrain together with where it lies: the model, or a tile of the world.
struct Scene {
  const Project& project;
  const Terrain& terrain;
  Landscape& landscape;  // The same ground, and what lies around it.
  Window window;
  Range range;  // The heights that 16-bit files span.
};

constexpr std::array<std::string_view, 11> kMaskNames = {
    "flow", "wear", "sediment", "slope", "curvature", "water", "occlusion", "roads", "sites", "rain", "wetness"};

/// The rain mask is in proportion to the rain, and white at this many mm a year.
inline float rain_at_white(const Recipe& recipe) {
  return std::max(4000.0F, 3.0F * static_cast<float>(recipe->climate.rain));
}

/// Slope runs from level to upright; curvature from ridges (dark) to gullies (light).
ByteGrid draw_mask(const Scene& scene, std::string_view name);
Picture draw_colours(const Scene& scene);
Picture draw_biomes(const Scene& scene);
Picture draw_types(const Scene& scene);
/// From the ground around the scene too, so that neighbouring tiles match.
Picture draw_normals(const Scene& scene, bool green_down);
/// The colours under water and light, for thumbnails and the 2D view.
Picture draw_relief(const Scene& scene);

/// One map for each of kLayerNames. At every sample they sum to exactly 255.
using Weights = std::array<ByteGrid, kLayerNames.size()>;
Weights draw_weights(const Scene& scene);
/// The share of the ground that is marsh. It lies over the weights, as the roads do.
ByteGrid draw_marsh(const Scene& scene);

void visit_props(const Scene& scene, Stand stand, const std::function<void(const PlacedProp&)>& visit);

// Rivers and lakes, for export. In the maps, a river is at least one sample wide.

/// The widest scene whose rivers are listed, in the model's extents.
constexpr double kMaxVectorExtents = 100.0;

bool can_list_water(const Scene& scene);
/// A scene that is too wide is an Error.
WaterFeatures list_water(const Scene& scene);

/// White on the sea, lakes and rivers.
ByteGrid draw_water_mask(const Scene& scene);
/// In metres; 0 on dry ground. The water's surface lies that far above the ground.
Heightfield draw_water_depths(const Scene& scene);
/// The level of the sea or the lake that covers each place. Elsewhere it lies below all ground.
Heightfield draw_still_water(const Scene& scene);
/// Red is east and green is north, from 0 to 255 with 128 for none, at full length for the steepest rapids. Blue is the
/// speed alone.
Picture draw_flow_directions(const Scene& scene);

// Roads and sites, for export.

/// A part of a road's middle line, or a level part of a site, with the height of its surface.
struct BuiltFeature {
  std::string id;
  std::shared_ptr<const Layer> layer;
  /// One line; or an outline that runs anticlockwise, seen with north up, and then its holes.
  std::vector<std::vector<glm::dvec3>> lines;

  [[nodiscard]] bool is_site() const { return layer->kind().is_outline(); }
};

/// Cut to the scene.
std::vector<BuiltFeature> list_built(const Scene& scene);

/// Those that come into the scene, whole, and long enough for the gaps that its own samples leave.
std::vector<Bridge> list_bridges(const Scene& scene);

/// White on the roads, or on the sites. A road is at least one sample wide.
ByteGrid draw_built_mask(const Scene& scene, Heightfield Patch::*distances);

// The masks that masks.rules defines.

/// In the order in which the rules first name them.
std::vector<std::string> user_mask_names(const Recipe& recipe);

/// The user's own, and then the materials and the built-in masks.
std::vector<std::string> all_mask_names(const Recipe& recipe);

/// Any of all_mask_names(). Another name is an Error that lists them.
ByteGrid draw_named_mask(const Scene& scene, const std::string& name);

constexpr std::array<const char*, 4> kPackedKeys = {"masks.red", "masks.green", "masks.blue", "masks.alpha"};
/// The masks that those name.
Picture draw_packed_masks(const Scene& scene);

enum class Footing : std::uint8_t { kBarred, kWalkable, kReached };

/// Where someone can go who manages slopes of `degrees`, wades to the waist, and crosses rivers by road. With `from`,
/// what can be reached from there is marked too.
Grid<Footing> find_footing(Landscape& landscape, const Window& window, float degrees, std::optional<glm::dvec2> from);

/// A tint to lay over the ground.
Picture draw_footing(const Grid<Footing>& footing, bool has_start);

}  // namespace upland
