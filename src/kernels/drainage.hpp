#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Where water runs (Braun and Willett, "A very efficient O(n), implicit and parallel method to solve the stream power
/// equation"). Pits are opened by cutting through their lowest rim, so that only their surroundings are searched.
namespace upland {

/// Each sample's one receiver among its eight neighbours.
struct Drainage {
  static constexpr std::uint8_t kOutlet = 8;
  static constexpr std::uint8_t kPit = 9;  // Only until open_pits() has run.
  ByteGrid directions;
  std::array<int, 9> offsets{};  // From a sample's index to its receiver's, by direction.

  [[nodiscard]] int receiver(int index) const { return index + offsets[directions[index]]; }
};

/// Every sample an outlet, for the caller to choose receivers in.
Drainage blank_drainage(Size size);

/// Cuts a way out of every sample marked kPit. See drain(). Each hollow is first filled by the share `silt` of its
/// depth.
void open_pits(Drainage& drainage, Heightfield& heights, float reluctance, float silt = 0.0F);

/// Gives every sample a way down to an outlet, lowering `heights` where a rim is in the way. Outlets are the grid's
/// outer ring and samples at or under `water`. Slopes are weighted by a hash of the position, which hides the grid.
/// A way out over the ring counts as `reluctance` times as high above the pit as it is. Above 1, this keeps a dammed
/// river from turning round and leaving where it came in.
Drainage drain(Heightfield& heights, const Heightfield& water, const Window& window, std::uint32_t seed,
               float reluctance = 1.0F);

/// Adds each sample's `area` to everything downstream. A sample's area is at least its `inflow`, if that is given.
/// Returns the samples that have a receiver, each before its receiver.
std::vector<int> accumulate(const Drainage& drainage, Heightfield& area, const Heightfield& inflow = {});

/// `heights` with every hollow filled to its rim. Outlets are the outer ring and samples at or under `water`.
Heightfield fill_hollows(const Heightfield& heights, const Heightfield& water);

struct LakeOptions {
  float sea_level = 0.0F;
  float min_depth = 50.0F;  // Shallower basins are left for rivers to drain.
  int min_samples = 20;
  float fill = 0.5F;  // The share of a basin's depth that holds water; 0 for no lakes.
};

/// The water level at each sample: a lake's level throughout its basin, and the sea's elsewhere.
Heightfield find_water_levels(const Heightfield& heights, const LakeOptions& options);

}  // namespace upland
