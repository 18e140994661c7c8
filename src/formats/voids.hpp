#pragma once

#include "core/dataset.hpp"

/// Samples that have no height.
namespace upland {

inline bool is_height(float value) { return std::abs(value) < 1e6F; }

/// The lowest and highest of the samples that have one. If none has, low is above high.
Range known_range(const Heightfield& values);

/// Turns the numbers that surveys use for "no data" into NaN, where they stand well apart from the real heights.
void mark_untagged_voids(Dataset& dataset);

/// Fills voids from the samples around them, and notes how many there were. Those off a coast become sea.
void fill_no_data(Dataset& dataset);

}  // namespace upland
