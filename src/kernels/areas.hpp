#pragma once

#include <vector>

#include "core/grid.hpp"

/// Connected areas of equal values, and growing and shrinking by a disc. Masks are 0 or 1.
namespace upland {

struct Area {
  std::uint8_t value = 0;
  int count = 0;
  int on_edge = 0;  // How many of its samples lie on the grid's edge.
  int left = 0, top = 0, right = 0, bottom = 0;

  [[nodiscard]] int longer() const { return std::max(right - left, bottom - top) + 1; }
};

struct Areas {
  Grid<int> ids;  // Places in `list`.
  std::vector<Area> list;

  /// Where keeps(id) holds.
  template <class Keeps>
  [[nodiscard]] ByteGrid mask(const Keeps& keeps) const {
    return map_samples([&](int id) -> std::uint8_t { return keeps(id) ? 1 : 0; }, ids);
  }
};

/// Samples join along their sides, and with `joins_corners` at their corners too.
Areas find_areas(const ByteGrid& values, bool joins_corners = false);

/// Calls visit(index, neighbour's index) for each pair of unequal neighbours, once from each side.
template <class T, class Visit>
void for_each_border(const Grid<T>& values, const Visit& visit) {
  for (int y = 0, i = 0; y < values.height(); ++y) {
    for (int x = 0; x < values.width(); ++x, ++i) {
      for (const int next : {x + 1 < values.width() ? i + 1 : i, y + 1 < values.height() ? i + values.width() : i}) {
        if (values[next] == values[i]) continue;
        visit(i, next);
        visit(next, i);
      }
    }
  }
}

template <class T, class Holds>
ByteGrid mask_where(const Grid<T>& grid, const Holds& holds) {
  return map_samples([&](const T& value) -> std::uint8_t { return holds(value) ? 1 : 0; }, grid);
}

/// The share of the samples that are not 0.
float covered_share(const ByteGrid& mask);
ByteGrid inverted(const ByteGrid& mask);
ByteGrid both(const ByteGrid& a, const ByteGrid& b);
ByteGrid grown(const ByteGrid& mask, float radius);
/// With its gaps that are narrower than the disc filled.
ByteGrid closed(const ByteGrid& mask, float radius);
/// Without its parts that are narrower than the disc.
ByteGrid opened(const ByteGrid& mask, float radius);
/// With all that it encloses.
ByteGrid filled(const ByteGrid& mask);

/// Gives each `open` sample that is not `kept` the value of one of the nearest that are, by ways through open ones, and
/// marks it as kept. An empty `open` stands for all.
template <class T>
void spread_within(Grid<T>& values, ByteGrid& kept, const ByteGrid& open) {
  std::vector<int> front;
  for (int i = 0; i < kept.count(); ++i) {
    if (kept[i] != 0) front.push_back(i);
  }
  for (std::size_t next = 0; next < front.size(); ++next) {
    const int x = front[next] % values.width();
    const int y = front[next] / values.width();
    for (const auto& [to_x, to_y] : {std::pair{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}}) {
      if (!values.size().contains(to_x, to_y) || (!open.empty() && open(to_x, to_y) == 0) ||
          std::exchange(kept(to_x, to_y), 1) != 0)
        continue;
      values(to_x, to_y) = values(x, y);
      front.push_back(to_y * values.width() + to_x);
    }
  }
}

template <class T>
void spread_from(Grid<T>& values, ByteGrid kept) {
  spread_within(values, kept, {});
}

}  // namespace upland
