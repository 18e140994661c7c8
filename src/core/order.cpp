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

float quantile(std::vector<float> values, float share) {
  if (values.empty()) return 0.0F;
  const auto place = values.begin() + static_cast<int>(saturate(share) * static_cast<float>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace upland
