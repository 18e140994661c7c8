#include "water/junctions.hpp"

namespace upland {

void join(River& river, const River& parent, double step) {
  std::vector<RiverPoint>& points = river.points;
  const std::vector<RiverPoint>& host = parent.points;
  const auto gap = [](const RiverPoint& a, const RiverPoint& b) { return glm::distance(place_of(a), place_of(b)); };
  const auto nearest_to = [&](const RiverPoint& point, std::size_t from, std::size_t to) {
    return static_cast<std::size_t>(
        std::min_element(host.data() + from, host.data() + to,
                         [&](const RiverPoint& a, const RiverPoint& b) { return gap(a, point) < gap(b, point); }) -
        host.data());
  };
  const std::size_t middle = nearest_to(points.back(), 0, host.size());
  const std::size_t from = middle - std::min<std::size_t>(middle, 24);
  const std::size_t to = std::min(middle + 24, host.size());
  points.pop_back();
  for (std::size_t i = points.size() - std::min<std::size_t>(points.size() - 1, 24); i < points.size(); ++i) {
    const std::size_t near = nearest_to(points[i], from, to);
    const double stride = gap(host[near], host[near > 0 ? near - 1 : 1]);
    if (gap(host[near], points[i]) < 1.2 * host[near].swing + host[near].width + 0.75 * stride) points.resize(i);
  }
  const RiverPoint approach = points.back();
  const std::size_t near = nearest_to(approach, from, to);
  std::vector<Station> stations;
  for (std::size_t i = near - std::min<std::size_t>(near, 2); i < std::min(near + 12, host.size() - 1); ++i) {
    const std::size_t before = stations.size();
    trace_span(parent, i, Course::kChannel, 0.0, stations);
    // The stations of a fall move if its height is changed.
    if (host[i].fall > 0.0F) stations.resize(before + 1);
  }
  if (near + 12 >= host.size()) stations.push_back(station_at(parent, host.size() - 2, 1.0, Course::kChannel));
  const auto cost = [&](const Station& station) {
    const double distance = glm::distance(station.at, place_of(approach)) + 1e-3;
    return distance * (station.area < approach.area ? 2.0 : 1.0) + (station.level > points.front().level ? 1e7 : 0.0) +
           40.0 * std::max(station.level - approach.level, 0.0F);
  };
  const Station& mouth = least_by(stations, cost);
  const RiverPoint end{mouth.at.x, mouth.at.y, mouth.level, approach.area};
  const int steps = static_cast<int>(gap(approach, end) / std::max(step, 0.1 * mouth.width));
  for (int k = 1; k < steps; ++k) points.push_back(blended(approach, end, 1.0 * k / steps));
  points.push_back(end);
  for (RiverPoint& point : points) {
    point.level = std::max(point.level, mouth.level);
    if (mouth.width < 0.3F || mouth.area < 0.5F * point.area) point.area = std::min(point.area, 0.999F * mouth.area);
  }
  river.into = parent.id;
}

void come_down_to_plain(std::vector<RiverPoint>& points, const River& larger, double step) {
  Bounds bounds;
  for (const RiverPoint& point : points) bounds = bounds.with(Bounds::around(point.x, point.y, 2.0 * step));
  for (std::size_t i = 0; i + 1 < larger.points.size(); ++i) {
    const RiverPoint& host = larger.points[i];
    const glm::dvec2 way = place_of(larger.points[i + 1]) - place_of(host);
    if (host.plain < 0.5 * step || !bounds.grown(host.plain + glm::length(way)).holds(host.x, host.y)) continue;
    for (RiverPoint& point : points) {
      const glm::dvec2 offset = place_of(point) - place_of(host);
      const auto gap = static_cast<float>(
          glm::distance(offset, way * std::clamp(glm::dot(offset, way) / (glm::dot(way, way) + 1e-9), 0.0, 1.0)));
      const float out = std::max(gap - 1.1F * host.plain - 0.5F * static_cast<float>(step), 0.0F);
      point.level = std::min(point.level, host.level + 0.003F * gap + out * (0.3F + out / host.plain));
    }
  }
}

void level_in_lakes(std::vector<RiverPoint>& points, const std::vector<Lake>& lakes) {
  for (const Lake& lake : lakes) {
    if (lake.level > points.front().level || lake.level < points.back().level) continue;
    const auto is_in = [&](const RiverPoint& point) { return shore_distance(lake, place_of(point)) < 0.0F; };
    const auto first = index_where(points, is_in);
    const auto after = points.rend() - std::find_if(points.rbegin(), points.rend(), is_in);
    for (std::ptrdiff_t i = 0; i < std::ssize(points) && first < after; ++i) {
      if (i <= after && i + 1 < std::ssize(points)) points[i].level = std::max(points[i].level, lake.level);
      if (i + 1 >= first && i > 0) points[i].level = std::min(points[i].level, lake.level);
    }
  }
}

}  // namespace upland
