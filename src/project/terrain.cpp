#include "project/terrain.hpp"

#include "core/text.hpp"

namespace upland {

std::string flatness_remark(const Heightfield& heights, float sea_level) {
  const Range range = min_max(heights);
  if (range.span() < 1e-3F) return "The result is flat: every height is " + to_text(range.low, 3) + " m.";
  return range.high < sea_level ? "The result has no land: all of it is under the sea." : "";
}

}  // namespace upland
