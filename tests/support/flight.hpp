#pragma once

#include "scene/selection.hpp"
#include "world/world.hpp"

namespace upland::test {

/// Pages tiles as the page does, but makes them on the spot.
struct Flight {
  Flight(const Project& flown, Landscape& land, const Tiling& tiles) : project(flown), landscape(land), tiling(tiles) {}

  /// The selection once every tile that it wants is there.
  Selection settle(const Camera& camera) {
    for (;;) {
      Selection selection = select_patches(cache, tiling, camera, options);
      if (selection.wanted.empty()) return selection;
      for (const TileKey key : selection.wanted) cache.insert(make_tile(landscape, project, key), -1.0);
    }
  }

  const Project& project;
  Landscape& landscape;
  Tiling tiling;
  TileCache cache;
  SelectionOptions options;
};

}  // namespace upland::test
