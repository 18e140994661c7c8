#pragma once

#include "scene/camera.hpp"
#include "scene/tile_cache.hpp"

/// Level of detail, culling and paging (Christopoulos, "A Real-Time 3D Terrain Engine"). Tiles split by distance, which
/// keeps their normals sharp; the patches in them split by their error on screen.
namespace upland {

/// Which tiles there are.
struct Tiling {
  double extent = 1.0;
  int finest_level = 0;
  int root_level = 2;
  double view_distance = 0.0;   // Of the world.
  std::optional<Window> block;  // The model's outline, if it is shown alone.

  static Tiling of_model(const Recipe& recipe, Size size);
  static Tiling of_world(const Recipe& recipe);
  /// The coarsest tiles that a viewer at `eye` needs.
  [[nodiscard]] std::vector<TileKey> roots(glm::dvec3 eye) const;
  /// Whether any of the box is on the block, or within the view's distance.
  [[nodiscard]] bool shows(const Box& box, glm::dvec3 eye) const;
  /// The box, and any of the block's sides that hang from it.
  [[nodiscard]] Box with_sides(Box box) const;
};

struct SelectionOptions {
  Size picture;
  double pixel_error = 3.0;   // The most that a patch may miss its tile's samples by.
  double texel_pixels = 3.0;  // The most that a tile's cell may span, above the model's own resolution.
  glm::dvec3 velocity{};      // Tiles are fetched for where this leads.
  float wave_height = 0.0F;
  bool level_of_detail = true;  // If false, every patch is drawn at its tile's full resolution.
  bool culling = true;
  double now = 0.0;              // In seconds.
  int triangle_budget = 480000;  // The pixel error grows until the patches fit.
};

struct DrawnTile {
  TileKey key;
  int slot, parent_slot;
  float parent_reach;  // The distance at which the tile has wholly become its parent.
  float parent_share;  // The least share that the parent has, while the tile fades in.
};

struct DrawnPatch {
  int tile;  // In Selection::tiles.
  PatchKey key;
  float morph;  // From its parent patch's shape at 0 to its own at 1.
  float skirt;  // Its depth.
};

/// A grid of quads, with a skirt on two sides. At most two can face the viewer.
constexpr int kPatchTriangles = 2 * kPatchQuads * kPatchQuads + 4 * kPatchQuads;

struct Selection {
  std::vector<DrawnTile> tiles;
  std::vector<DrawnPatch> patches;  // Those in front come first.
  float nearest = 0.0F;             // No patch is nearer than this.
  std::vector<int> slots;           // Of the tiles in use, in view or not, coarsest first.
  std::vector<TileKey> wanted;      // Most urgent first.
  int wanted_in_view = 0;
  double pixel_error = 0.0;  // As asked for, or as the budget allowed.
  bool is_fading = false;
};

/// Where a finer tile is missing, the coarser one is drawn.
Selection select_patches(TileCache& cache, const Tiling& tiling, const Camera& camera, const SelectionOptions& options);

// Cuts the chosen tiles into patches, each as coarse as its error on the picture allows.

/// A tile, or a quarter of one that no finer tile covers.
struct TilePart {
  int tile;  // In Selection::tiles.
  PatchKey patch;
  double distance;
};

/// Fills in the selection's `patches`, `nearest` and `pixel_error`.
void split_into_patches(Selection& selection, std::vector<TilePart> parts, const TileCache& cache, const Tiling& tiling,
                        const Camera& camera, const SelectionOptions& options);

}  // namespace upland
