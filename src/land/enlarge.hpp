#pragma once

#include "land/rung.hpp"

namespace upland {

/// `coarse` on `window`, which has half its spacing. The ground is pushed about by a sample or so, which bends what the
/// coarser rung drew straight. Each coarse sample's area goes to the lowest of the samples that replace it.
Rung enlarge(const Rung& coarse, const Window& window, const Country& country);

}  // namespace upland
