#include "works/detours.hpp"

#include "works/layout.hpp"

namespace upland {

Path ring_around(const Path& outline, double clearance, double step) {
  Path spread;
  for (const glm::dvec2 corner : convex_hull(outline)) {
    for (int i = 0; i < 16; ++i)
      spread.push_back(corner + clearance * glm::dvec2(std::cos(i * kPi / 8), std::sin(i * kPi / 8)));
  }
  // A river knows no straight sides.
  Path hull = convex_hull(spread);
  const Path rounded = flattened(curve_through(convex_hull(outline), length_of(hull) / 40.0, true));
  for (const glm::dvec2 at : rounded)
    spread.push_back(at + clearance * glm::normalize(at - 0.5 * (rounded[0] + rounded[rounded.size() / 2]) + 1e-9));
  hull = convex_hull(spread);
  return flattened(curve_through(hull, std::max(step, length_of(hull) / 400.0), true));
}

std::size_t nearest_in(const Path& path, glm::dvec2 at) {
  return index_of_least(path, [&](glm::dvec2 own) { return glm::distance(own, at); });
}

std::vector<RiverPoint> way_between(const RiverPoint& from, const RiverPoint& to, const Path& ring) {
  Path way = {place_of(from)};
  if (!ring.empty()) {
    const std::size_t count = ring.size();
    const std::size_t end = nearest_in(ring, place_of(to));
    std::size_t at = nearest_in(ring, place_of(from));
    const std::size_t stride = (end + count - at) % count < count / 2 ? 1 : count - 1;
    for (; at != end; at = (at + stride) % count) way.push_back(ring[at]);
  }
  way.push_back(place_of(to));
  const double total = length_of(way) + 1e-9;

  const double step = std::max<double>(0.7F * from.width + 2.0F, total / 200.0);
  std::vector<RiverPoint> points;
  double run = 0.0;
  double last = 0.0;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const double span = glm::distance(way[i - 1], way[i]);
    for (; last + step < std::min(run + span, total - 0.5 * step); last += step) {
      const glm::dvec2 at = glm::mix(way[i - 1], way[i], (last + step - run) / span);
      const auto share = static_cast<float>((last + step) / total);
      points.push_back({at.x, at.y, mix(from.level, to.level, share), from.area, from.width, 0.8F * from.width});
    }
    run += span;
  }
  // It eases out of its old bed, and back into it.
  for (int pass = 0; pass < 6; ++pass) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      const glm::dvec2 between =
          0.5 * (place_of(i > 0 ? points[i - 1] : from) + place_of(i + 1 < points.size() ? points[i + 1] : to));
      const glm::dvec2 moved = glm::mix(place_of(points[i]), between, 0.4);
      if (ring.empty() || distance_outside(ring, moved) > -0.5 * from.width - 1.0)
        std::tie(points[i].x, points[i].y) = std::pair(moved.x, moved.y);
    }
  }
  return points;
}

}  // namespace upland
