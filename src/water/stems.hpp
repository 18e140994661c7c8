#pragma once

#include "water/valley_net.hpp"

namespace upland {

/// Draws each valley from its head to where it joins a larger one, or to its mouth. A river comes after the one that it
/// joins. It ends on that river's channel, and at its level.
std::vector<River> draw_stems(const ValleyNet& net, const std::vector<Lake>& lakes);

}  // namespace upland
