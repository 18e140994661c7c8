#pragma once

#include "legacy/erosion.hpp"

/// What rivers and waves lay down, and the rock layers that they cut through.
namespace upland::legacy {

struct SedimentOptions {
  float amount = 0.5F;  // From 0 to 1.
  float hillside = 70.0F;
  float sea_level = 0.0F;
};

/// Buries the bottoms of the larger valleys under flat floors, spreads fans where they open out, and eases gentle
/// shores into beaches. Fills in `land.sediment`.
void deposit_sediment(Land& land, const Ground& ground, const SedimentOptions& options);

/// Fills hollows that have no way out nearly to their rims. Returns the depth added.
Heightfield silt_up(Heightfield& heights, const Heightfield& water);

struct StrataOptions {
  std::uint32_t seed = 0;
  float amount = 0.3F;       // 0 for none; 1 for cliffs and benches everywhere.
  float thickness = 120.0F;  // Of one hard and one soft layer, in metres.
  float caprock = 0.0F;      // The share of `dry`, from the top, that is planed off into tablelands; under 1.
  Range dry = {0.0F, 1000.0F};
};

/// Steepens hard layers of rock and flattens soft ones. Each sample depends only on its own height and position.
void expose_strata(Heightfield& heights, const Heightfield& water, const Window& window, const StrataOptions& options);

/// Undoes the planing of expose_strata().
void restore_caprock(Heightfield& heights, const StrataOptions& options);

}  // namespace upland::legacy
