#pragma once

#include "project/terrain.hpp"
#include "project/waters.hpp"

/// Frozen land at other sizes, and with new edits.
namespace upland {

/// Whether two sizes have the same proportions, but for rounding.
inline bool has_shape_of(Size a, Size b) {
  const auto [small, large] = a.longer() < b.longer() ? std::pair(a, b) : std::pair(b, a);
  return large.with_longer(small.longer()) == small;
}

/// The land and its water, stretched to other proportions. The longer side of `shape` is the same.
Terrain stretch_frozen(const Terrain& frozen, Size shape);

/// At a size that is no larger. At its own, it is unchanged.
Terrain frozen_at(const Terrain& frozen, Size size, const Recipe& recipe);

/// At the larger size of `refined`, which the ladder has made from it. It gains the forms between its own samples, and
/// keeps those.
Terrain with_finer_forms(const Terrain& frozen, Heightfield refined, const Recipe& recipe);

/// Gives frozen `land` what its new edits do to the ladder's: all that differs between `unedited` and `edited`. Where
/// nothing does, it stays the same to the bit.
void apply_change(Terrain& land, const Heightfield& unedited, Terrain edited, const Recipe& recipe);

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
