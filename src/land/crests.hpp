#pragma once

#include "land/rung.hpp"

namespace upland {

/// Enlarging rounds every crest. This carries the faces on either side on up until they meet again. Under soil, crests
/// are rounded further instead.
void rebuild_crests(Rung& rung, const Country& country);

}  // namespace upland
