#pragma once

#include "project/waters.hpp"

namespace upland {

/// The land with its new edits, on the lattice that rivers are found on.
struct EditedGround {
  Window window;
  Bounds outline;  // Of the model.
  Heightfield heights;
  ByteGrid is_moved;  // 1 where the edits have changed it.
  float sea_level = 0.0F;
};

/// The `frozen` rivers and lakes, which stay as they are wherever the ground does. A river that runs onto moved ground
/// finds a new way on, and the moved ground gets those of the waters `found` on the edited land that begin there.
Waters adapt_frozen_waters(const Waters& frozen, const Waters& found, const EditedGround& ground);

}  // namespace upland
