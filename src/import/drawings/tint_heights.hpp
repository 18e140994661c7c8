#pragma once

#include "import/drawings/tints.hpp"

namespace upland {

/// Rows for base.legend, one for each of the palette's colours, from what maps mean by them and from how they lie
/// within each other. On paper, the bare parts gain colours of their own: sea outside, and land where paint or
/// `outlined` encloses them. Unused colours are dropped.
Table find_tint_heights(Tints& tints, bool is_on_paper, const ByteGrid& outlined);

}  // namespace upland
