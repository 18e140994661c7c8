#pragma once

#include "core/grid.hpp"

namespace upland {

/// The distance in samples from each sample to the nearest marked one; a huge value if none is marked
/// (Felzenszwalb and Huttenlocher, "Distance Transforms of Sampled Functions").
Heightfield distance_to(const ByteGrid& marked);

/// The distance in samples to the outline of the ground above `level`: positive inside it, negative outside.
Heightfield signed_distance(const Heightfield& field, float level);

}  // namespace upland
