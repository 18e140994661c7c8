#include "import/drawings/skeleton.hpp"

namespace upland {

int branches_at(const ByteGrid& mask, glm::ivec2 at) {
  int count = 0;
  for (int i = 0; i < 8; ++i)
    count += !is_marked(mask, at + kClockwise[i]) && is_marked(mask, at + kClockwise[(i + 1) % 8]) ? 1 : 0;
  return count;
}

std::vector<glm::ivec2> marked_places(const ByteGrid& mask) {
  std::vector<glm::ivec2> places;
  for (int i = 0; i < mask.count(); ++i) {
    if (mask[i] != 0) places.emplace_back(i % mask.width(), i / mask.width());
  }
  return places;
}

ByteGrid thinned(ByteGrid mask) {
  constexpr int kMostPasses = 32;  // What is thicker is no stroke.
  std::vector<glm::ivec2> left = marked_places(mask);
  for (int pass = 0, idle = 0; idle < 2 && pass < kMostPasses; ++pass) {
    const auto spare = std::partition(left.begin(), left.end(), [&](glm::ivec2 at) {
      const auto has = [&](int i) { return is_marked(mask, at + kClockwise[(i + 4 * (pass % 2)) % 8]); };
      if (has(0) && has(2) && has(4) && has(6)) return true;
      int around = 0;
      for (int i = 0; i < 8; ++i) around += has(i) ? 1 : 0;
      return around < 3 || around > 6 || (has(2) && has(4) && (has(0) || has(6))) || branches_at(mask, at) != 1;
    });
    idle = spare == left.end() ? idle + 1 : 0;
    std::for_each(spare, left.end(), [&](glm::ivec2 at) { mask(at.x, at.y) = 0; });
    left.erase(spare, left.end());
  }
  return mask;
}

}  // namespace upland
