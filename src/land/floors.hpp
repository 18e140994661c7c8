#pragma once

#include "land/streams.hpp"

namespace upland {

/// Sinks the gentle reaches of rivers and buries them under a flat floor, whose width grows with what they drain. Each
/// rung does so for the floors that are a few of its samples wide. `slope` is smoothed.
void lay_floors(Rung& rung, const std::vector<Node>& channels, const Heightfield& slope, const Ground& ground,
                const Country& country);

}  // namespace upland
