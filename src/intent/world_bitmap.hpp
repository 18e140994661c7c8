#pragma once

#include "core/window.hpp"
#include "project/project.hpp"

namespace upland {

/// The user's guide for the endless world, in metres. `heights` is empty if there is none.
struct WorldBitmap {
  Window window;
  Heightfield heights;
};

WorldBitmap read_world_bitmap(const Project& project);

}  // namespace upland
