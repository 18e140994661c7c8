#include <map>

#include "core/order.hpp"
#include "kernels/resample.hpp"
#include "water/features.hpp"
#include "water/hydrology.hpp"
#include "water/nearness.hpp"

namespace upland {
namespace {

/// The lattice's lines between two limits, and each limit twice. The outer of the two stands for land, so a shore that
/// is cut off closes along the limit.
std::vector<double> lines_between(double first, double spacing, int count, double low, double high) {
  low = std::max(low, first);
  high = std::min(high, first + spacing * (count - 1));
  if (low >= high) return {};
  std::vector<double> lines = {low, low};
  for (int i = 0; i < count; ++i) {
    if (const double at = first + spacing * i; at > low + 0.1 * spacing && at < high - 0.1 * spacing)
      lines.push_back(at);
  }
  lines.insert(lines.end(), {high, high});
  return lines;
}

std::vector<Ring> trace_rings(const Heightfield& field, const std::vector<double>& xs, const std::vector<double>& ys) {
  const int width = field.width();
  // A crossing is named by the two samples that it lies between, the wet one first.
  using Crossing = std::pair<int, int>;
  std::map<Crossing, Crossing> onward;
  for (int y = 0; y + 1 < field.height(); ++y) {
    for (int x = 0; x + 1 < width; ++x) {
      const std::array<int, 4> corners = {y * width + x, (y + 1) * width + x, (y + 1) * width + x + 1,
                                          y * width + x + 1};
      const auto is_wet = [&](int k) { return field[corners[k % 4]] < 0.0F; };
      for (int k = 0; k < 4; ++k) {
        if (!is_wet(k) || is_wet(k + 1)) continue;
        int back = k + 1;
        while (!is_wet(back + 1)) ++back;
        onward[{corners[k], corners[(k + 1) % 4]}] = {corners[(back + 1) % 4], corners[back % 4]};
      }
    }
  }
  const auto place = [&](int sample) { return glm::dvec2(xs[sample % width], ys[sample / width]); };
  std::vector<Ring> rings;
  while (!onward.empty()) {
    Ring& ring = rings.emplace_back();
    for (auto at = onward.begin(); at != onward.end();) {
      const auto [wet, dry] = at->first;
      const double share = std::clamp<double>(field[wet] / (field[wet] - field[dry]), 0.03, 0.97);
      const glm::dvec2 point = place(wet) + (place(dry) - place(wet)) * share;
      if (ring.empty() || (point != ring.back() && point != ring.front())) ring.push_back(point);
      at = onward.find(onward.extract(at).mapped());
    }
  }
  return rings;
}

/// Above zero for a shore, and below for an island.
double ring_area(const Ring& ring) {
  double sum = 0.0;
  for (std::size_t i = 1; i + 1 < ring.size(); ++i) sum += glm::dot(right_of(ring[i + 1] - ring[0]), ring[i] - ring[0]);
  return 0.5 * sum;
}

}  // namespace

bool ring_holds(const Ring& ring, glm::dvec2 at) {
  bool is_inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const glm::dvec2 a = ring[i];
    const glm::dvec2 b = ring[(i + 1) % ring.size()];
    if ((a.y > at.y) != (b.y > at.y) && at.x < a.x + (b.x - a.x) * (at.y - a.y) / (b.y - a.y)) is_inside = !is_inside;
  }
  return is_inside;
}

std::vector<Outline> outline_lake(const Lake& lake, const Bounds& bounds) {
  Lake fine = lake;
  fine.window = lake.window.covering(0.5 * lake.window.spacing, 0);
  fine.shore = reproject(lake.shore, lake.window, fine.window);
  const Window& window = fine.window;
  const std::vector<double> xs =
      lines_between(window.x(0), window.spacing, window.size.width, bounds.west, bounds.east);
  const std::vector<double> ys =
      lines_between(window.y(0), window.spacing, window.size.height, bounds.north, bounds.south);
  const Size size = {static_cast<int>(xs.size()), static_cast<int>(ys.size())};
  if (size.count() == 0) return {};
  const Heightfield field = generate(size, [&](int x, int y) {
    const bool is_outer = x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1;
    return is_outer ? 1.0F : std::min(shore_distance(fine, {xs[x], ys[y]}), 1e9F);
  });
  std::vector<Ring> rings = trace_rings(field, xs, ys);
  put_in_order(rings, [](const Ring& a, const Ring& b) { return ring_area(a) > ring_area(b); });
  std::vector<Outline> outlines;
  const double least = 0.05 * square(window.spacing);
  for (const Ring& ring : rings) {
    if (ring_area(ring) > least) outlines.push_back({ring});
    if (ring_area(ring) > -least) continue;
    const auto host = std::find_if(outlines.rbegin(), outlines.rend(),
                                   [&](const Outline& own) { return ring_holds(own[0], ring[0]); });
    if (host != outlines.rend()) host->push_back(ring);
  }
  return outlines;
}

Lake oxbow_lake(const River& oxbow) {
  const float width = oxbow.points[oxbow.points.size() / 2].width;
  const Bounds& bounds = oxbow.bounds;
  const double spacing = 0.6 * width;
  const auto count = [spacing](double span) { return static_cast<int>(span / spacing) + 2; };
  const Window window = Window{{count(bounds.east - bounds.west), count(bounds.south - bounds.north)},
                               spacing,
                               0,
                               0,
                               bounds.west,
                               bounds.north}
                            .covering(spacing, 0);
  const std::vector<Station> line = trace_river(oxbow, Course::kChannel);
  std::vector<Reach> reaches;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) reaches.push_back({line[i], line[i + 1], &oxbow});
  const Grid<Nearness> near = find_nearness(reaches, window, [width](const Reach&, const Station& end) {
    return Influence{0.5F * end.width, 2.0F * width, 0.0F};
  });
  return {oxbow.id, oxbow.points[0].level, river_depth(width), window,
          map_samples([width](const Nearness& own) { return std::min(own.out, 2.0F * width); }, near)};
}

}  // namespace upland
