#include "core/order.hpp"

#include <algorithm>
#include <numeric>

namespace upland {

std::vector<int> sorted_order(int count, const std::function<bool(int, int)>& is_before) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return is_before(a, b); });
  return order;
}

}  // namespace upland
