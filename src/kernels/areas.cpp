#include "kernels/areas.hpp"

#include <array>
#include <deque>

#include "kernels/distance.hpp"

namespace upland {

Areas find_areas(const ByteGrid& values, bool joins_corners) {
  constexpr std::array<std::pair<int, int>, 8> kSteps = {
      {{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}};
  const Size size = values.size();
  Areas areas{Grid<int>(size, -1), {}};
  std::deque<std::pair<int, int>> front;
  for (int start = 0; start < size.count(); ++start) {
    if (areas.ids[start] >= 0) continue;
    const int id = areas.ids[start] = static_cast<int>(areas.list.size());
    Area area{.value = values[start], .left = size.width, .top = size.height};
    for (front.emplace_back(start % size.width, start / size.width); !front.empty(); front.pop_front()) {
      const auto [x, y] = front.front();
      ++area.count;
      area.on_edge += x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1 ? 1 : 0;
      area.left = std::min(area.left, x);
      area.top = std::min(area.top, y);
      area.right = std::max(area.right, x);
      area.bottom = std::max(area.bottom, y);
      for (int step = 0; step < (joins_corners ? 8 : 4); ++step) {
        const int to_x = x + kSteps[step].first;
        const int to_y = y + kSteps[step].second;
        if (!size.contains(to_x, to_y) || areas.ids(to_x, to_y) >= 0 || values(to_x, to_y) != area.value) continue;
        areas.ids(to_x, to_y) = id;
        front.emplace_back(to_x, to_y);
      }
    }
    areas.list.push_back(area);
  }
  return areas;
}

float covered_share(const ByteGrid& mask) {
  return 1.0F - static_cast<float>(std::count(mask.begin(), mask.end(), 0)) / static_cast<float>(mask.count());
}

ByteGrid inverted(const ByteGrid& mask) {
  return mask_where(mask, [](std::uint8_t value) { return value == 0; });
}

ByteGrid grown(const ByteGrid& mask, float radius) {
  return mask_where(distance_to(mask), [&](float distance) { return distance <= radius; });
}

ByteGrid closed(const ByteGrid& mask, float radius) { return inverted(opened(inverted(mask), radius)); }

ByteGrid opened(const ByteGrid& mask, float radius) { return grown(inverted(grown(inverted(mask), radius)), radius); }

ByteGrid filled(const ByteGrid& mask) {
  const Areas areas = find_areas(mask);
  return areas.mask([&](int id) { return areas.list[id].value != 0 || areas.list[id].on_edge == 0; });
}

}  // namespace upland
