#pragma once
/// The middle lines of strokes.

#include "import/drawings/scan.hpp"

namespace upland {

constexpr std::array<glm::ivec2, 8> kClockwise = {
    {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};

inline bool is_marked(const ByteGrid& mask, glm::ivec2 at) {
  return mask.size().contains(at.x, at.y) && mask(at.x, at.y) != 0;
}

std::vector<glm::ivec2> marked_places(const ByteGrid& mask);
/// How many separate lines leave the sample.
int branches_at(const ByteGrid& mask, glm::ivec2 at);
/// Zhang and Suen, "A Fast Parallel Algorithm for Thinning Digital Patterns".
ByteGrid thinned(ByteGrid mask);

}  // namespace upland
