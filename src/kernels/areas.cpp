#include "kernels/areas.hpp"

namespace upland {

namespace {

/// Equal samples side by side.
struct Run {
  int row, first, end;
  int joined_to;  // An earlier run of the same area, or itself.
};

/// Also joins each to those that it touches in the row above.
std::vector<Run> find_runs(const ByteGrid& values, int reach) {
  std::vector<Run> runs;
  const auto root = [&](int run) {
    while (runs[run].joined_to != run) run = runs[run].joined_to = runs[runs[run].joined_to].joined_to;
    return run;
  };
  for (int y = 0, above = 0; y < values.height(); ++y) {
    const std::uint8_t* row = values.row(y);
    const auto row_start = static_cast<int>(runs.size());
    for (int first = 0, end = 0; first < values.width(); first = end) {
      while (end < values.width() && row[end] == row[first]) ++end;
      const auto own = static_cast<int>(runs.size());
      runs.push_back({y, first, end, own});
      while (above < row_start && runs[above].end + reach <= first) ++above;
      for (int other = above; other < row_start && runs[other].first < end + reach; ++other) {
        if (values(runs[other].first, y - 1) != row[first]) continue;
        const int a = root(own);
        const int b = root(other);
        runs[std::max(a, b)].joined_to = std::min(a, b);
      }
    }
    above = row_start;
  }
  return runs;
}

}  // namespace

Areas find_areas(const ByteGrid& values, bool joins_corners) {
  const Size size = values.size();
  const std::vector<Run> runs = find_runs(values, joins_corners ? 1 : 0);
  Areas areas{Grid<int>(size), {}};
  for (const Run& run : runs) {
    const Run& earlier = runs[run.joined_to];
    if (&earlier == &run)
      areas.list.push_back({.value = values(run.first, run.row), .left = run.first, .top = run.row});
    const int id = &earlier == &run ? static_cast<int>(areas.list.size()) - 1 : areas.ids(earlier.first, earlier.row);
    std::fill_n(&areas.ids(run.first, run.row), run.end - run.first, id);
    Area& area = areas.list[id];
    area.count += run.end - run.first;
    area.on_edge += run.row == 0 || run.row == size.height - 1
                        ? run.end - run.first
                        : (run.first == 0 ? 1 : 0) + (run.end == size.width ? 1 : 0);
    area.left = std::min(area.left, run.first);
    area.right = std::max(area.right, run.end - 1);
    area.bottom = run.row;
  }
  return areas;
}

float covered_share(const ByteGrid& mask) {
  return 1.0F - static_cast<float>(count_of(mask, 0)) / static_cast<float>(mask.count());
}

ByteGrid inverted(const ByteGrid& mask) {
  return mask_where(mask, [](std::uint8_t value) { return value == 0; });
}

ByteGrid both(const ByteGrid& a, const ByteGrid& b) {
  return map_samples([](int one, int other) -> std::uint8_t { return one != 0 && other != 0 ? 1 : 0; }, a, b);
}

ByteGrid grown(const ByteGrid& mask, float radius) {
  // Each run of marks paints a row of the disc on each row around it.
  const int reach = static_cast<int>(radius);
  std::vector<int> half_widths(2 * reach + 1);
  for (int down = -reach; down <= reach; ++down)
    half_widths[down + reach] = static_cast<int>(std::sqrt(square(radius) - static_cast<float>(square(down))));
  ByteGrid wider(mask.size());
  for (int y = 0; y < mask.height(); ++y) {
    const std::uint8_t* row = mask.row(y);
    for (int first = 0; first < mask.width(); ++first) {
      int end = first;
      while (end < mask.width() && row[end] != 0) ++end;
      for (int to = std::max(y - reach, 0); end > first && to <= std::min(y + reach, mask.height() - 1); ++to) {
        const int half = half_widths[to - y + reach];
        std::fill(wider.row(to) + std::max(first - half, 0), wider.row(to) + std::min(end + half, mask.width()), 1);
      }
      first = end;
    }
  }
  return wider;
}

ByteGrid closed(const ByteGrid& mask, float radius) { return inverted(opened(inverted(mask), radius)); }

ByteGrid opened(const ByteGrid& mask, float radius) { return grown(inverted(grown(inverted(mask), radius)), radius); }

ByteGrid filled(const ByteGrid& mask) {
  const Areas areas = find_areas(mask);
  return areas.mask([&](int id) { return areas.list[id].value != 0 || areas.list[id].on_edge == 0; });
}

}  // namespace upland
