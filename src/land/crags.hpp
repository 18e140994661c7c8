#pragma once

#include "land/rung.hpp"

namespace upland {

/// Breaks bare rock into knolls and outcrops, most where it is steep and hard. `slope` is smoothed.
void roughen_rock(Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                  const Country& country);

}  // namespace upland
