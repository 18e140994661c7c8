#pragma once

#include "core/grid.hpp"

namespace upland {

/// Calls visit(sample) for the samples within `radius` cells of one.
template <class Visit>
void visit_square(Size size, int sample, int radius, const Visit& visit) {
  const int x = sample % size.width;
  const int y = sample / size.width;
  for (int row = std::max(y - radius, 0); row <= std::min(y + radius, size.height - 1); ++row) {
    for (int column = std::max(x - radius, 0); column <= std::min(x + radius, size.width - 1); ++column)
      visit(row * size.width + column);
  }
}

/// The samples that pass `test` and are joined to `start` by others that do.
template <class Test>
std::vector<int> joined_to(int start, Size size, const Test& test) {
  std::vector<int> found = {start};
  std::vector<bool> is_seen(size.count());
  is_seen[start] = true;
  for (std::size_t i = 0; i < found.size(); ++i) {
    visit_square(size, found[i], 1, [&](int beside) {
      if (!is_seen[beside] && test(beside)) found.push_back(beside);
      is_seen[beside] = true;
    });
  }
  return found;
}

}  // namespace upland
