#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace upland {

/// The indices below `count`, stably sorted.
std::vector<int> sorted_order(int count, const std::function<bool(int, int)>& is_before);

/// The value that `share` of them lie under. It is 0 if there are none.
float quantile(std::vector<float> values, float share);

/// A stable sort for lists that are short or seldom sorted. All its uses share one copy of the algorithm, where each
/// std::sort adds a kilobyte or two to the page.
template <class T, class Less = std::less<>>
void put_in_order(std::vector<T>& items, const Less& is_before = {}) {
  std::vector<int> order =
      sorted_order(static_cast<int>(items.size()), [&](int a, int b) { return is_before(items[a], items[b]); });
  for (int start = 0; start < static_cast<int>(order.size()); ++start) {
    int at = start;
    for (; order[at] != start; at = std::exchange(order[at], at)) std::swap(items[at], items[order[at]]);
    order[at] = at;
  }
}

}  // namespace upland
