#pragma once

#include "scene/selection.hpp"

/// Cuts the chosen tiles into patches, each as coarse as its error on the picture allows.
namespace upland {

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
