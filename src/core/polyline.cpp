#include "core/polyline.hpp"

#include <array>

namespace upland {
namespace {

double turn_of(glm::dvec2 from, glm::dvec2 a, glm::dvec2 b) {
  return (a.x - from.x) * (b.y - from.y) - (a.y - from.y) * (b.x - from.x);
}

double distance_to_segment(glm::dvec2 at, glm::dvec2 from, glm::dvec2 to) {
  return glm::length(at - from - (to - from) * nearest_share(at, from, to));
}

/// Where the outline crosses the parallel at `y`, from west to east.
std::vector<double> crossings_at(const Path& outline, double y) {
  std::vector<double> found;
  glm::dvec2 from = outline.back();
  for (const glm::dvec2 to : outline) {
    if ((from.y > y) != (to.y > y)) found.push_back(mix(from.x, to.x, (y - from.y) / (to.y - from.y)));
    from = to;
  }
  std::sort(found.begin(), found.end());
  return found;
}

bool is_between(const std::vector<double>& crossings, double x) {
  return (std::lower_bound(crossings.begin(), crossings.end(), x) - crossings.begin()) % 2 == 1;
}

}  // namespace

Bounds bounds_of(const Path& path) {
  Bounds bounds;
  for (const glm::dvec2 at : path) bounds = bounds.with(Bounds::around(at.x, at.y, 0.0));
  return bounds;
}

double length_of(const Path& path) {
  double sum = 0.0;
  for (std::size_t i = 1; i < path.size(); ++i) sum += glm::distance(path[i - 1], path[i]);
  return sum;
}

std::vector<glm::dvec3> curve_through(const Path& points, double step, bool is_closed) {
  const auto count = static_cast<int>(points.size());
  const auto at = [&](int i) { return points[is_closed ? (i + count) % count : std::clamp(i, 0, count - 1)]; };
  const auto unit = [](glm::dvec2 way) { return way / (glm::length(way) + 1e-12); };
  // Its length follows the shorter of the two spans, so that the curve neither loops nor swings wide.
  const auto tangent = [&](int i, double run) {
    const glm::dvec2 before = at(i) - at(i - 1);
    const glm::dvec2 after = at(i + 1) - at(i);
    if (before == glm::dvec2(0.0) || after == glm::dvec2(0.0)) return before + after;
    const glm::dvec2 between = unit(before) + unit(after);
    return between / std::max(glm::length(between), 1.0) *
           std::min(run, 2.0 * std::min(glm::length(before), glm::length(after)));
  };
  std::vector<glm::dvec3> curve;
  for (int i = 0; i < (is_closed ? count : count - 1); ++i) {
    const glm::dvec2 chord = at(i + 1) - at(i);
    const double run = glm::length(chord);
    const glm::dvec2 first = tangent(i, run);
    const glm::dvec2 last = tangent(i + 1, run);
    const int pieces = static_cast<int>(std::clamp(std::ceil(run / step), 1.0, 1e5));
    for (int piece = 0; piece < pieces; ++piece) {
      const double t = 1.0 * piece / pieces;
      curve.emplace_back(at(i) + chord * (t * t * (3.0 - 2.0 * t)) + (first * (1.0 - t) - last * t) * (t * (1.0 - t)),
                         i + t);
    }
  }
  if (!is_closed && count > 0) curve.emplace_back(points.back(), count - 1);
  return curve;
}

Path flattened(const std::vector<glm::dvec3>& line) { return {line.begin(), line.end()}; }

double nearest_share(glm::dvec2 at, glm::dvec2 from, glm::dvec2 to) {
  return std::clamp(glm::dot(at - from, to - from) / (glm::dot(to - from, to - from) + 1e-30), 0.0, 1.0);
}

double distance_to_path(const Path& path, glm::dvec2 at) {
  double least = glm::distance(path.front(), at);
  for (std::size_t i = 1; i < path.size(); ++i) least = std::min(least, distance_to_segment(at, path[i - 1], path[i]));
  return least;
}

std::pair<double, double> shares_within(glm::dvec2 from, glm::dvec2 to, const Bounds& bounds) {
  std::pair shares(0.0, 1.0);
  for (const int axis : {0, 1}) {
    const double low = axis == 0 ? bounds.west : bounds.north;
    const double high = axis == 0 ? bounds.east : bounds.south;
    const double run = to[axis] - from[axis];
    if (run == 0.0 && (from[axis] < low || from[axis] > high)) return {1.0, 0.0};
    if (run == 0.0) continue;
    shares = {std::max(shares.first, ((run > 0.0 ? low : high) - from[axis]) / run),
              std::min(shares.second, ((run > 0.0 ? high : low) - from[axis]) / run)};
  }
  return shares;
}

// Sutherland and Hodgman, "Reentrant Polygon Clipping".
Path clipped(Path outline, const Bounds& bounds) {
  for (int side = 0; side < 4; ++side) {
    const double edge = std::array{bounds.west, bounds.north, bounds.east, bounds.south}[side];
    const auto within = [&](glm::dvec2 at) { return side < 2 ? at[side] - edge : edge - at[side - 2]; };
    Path kept;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const glm::dvec2 from = outline[i];
      const glm::dvec2 to = outline[(i + 1) % outline.size()];
      if (within(from) >= 0.0) kept.push_back(from);
      if (within(from) * within(to) < 0.0)
        kept.push_back(glm::mix(from, to, within(from) / (within(from) - within(to))));
    }
    outline = std::move(kept);
  }
  return outline;
}

bool segments_meet(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 d) {
  return glm::all(
             glm::lessThanEqual(glm::max(glm::min(a, b), glm::min(c, d)), glm::min(glm::max(a, b), glm::max(c, d)))) &&
         turn_of(a, b, c) * turn_of(a, b, d) <= 0.0 && turn_of(c, d, a) * turn_of(c, d, b) <= 0.0;
}

std::optional<glm::ivec2> find_crossing(const Path& path, bool is_closed) {
  const auto count = static_cast<int>(path.size());
  const int edges = is_closed ? count : count - 1;
  for (int i = 0; i < edges; ++i) {
    for (int k = i + 2; k < edges - (is_closed && i == 0 ? 1 : 0); ++k) {
      if (segments_meet(path[i], path[i + 1], path[k], path[(k + 1) % count])) return glm::ivec2(i, k);
    }
  }
  return std::nullopt;
}

double signed_area(const Path& outline) {
  double twice = 0.0;
  for (std::size_t i = 2; i < outline.size(); ++i) twice += turn_of(outline[0], outline[i - 1], outline[i]);
  return 0.5 * twice;
}

// Andrew, "Another Efficient Algorithm for Convex Hulls in Two Dimensions".
Path convex_hull(Path points) {
  std::sort(points.begin(), points.end(),
            [](glm::dvec2 a, glm::dvec2 b) { return std::pair(a.x, a.y) < std::pair(b.x, b.y); });
  Path hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t start = hull.size();
    for (const glm::dvec2 at : points) {
      while (hull.size() >= start + 2 && turn_of(hull[hull.size() - 2], hull.back(), at) <= 0.0) hull.pop_back();
      hull.push_back(at);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

double distance_outside(const Path& outline, glm::dvec2 at) {
  const double distance =
      std::min(distance_to_path(outline, at), distance_to_segment(at, outline.back(), outline.front()));
  return is_between(crossings_at(outline, at.y), at.x) ? -distance : distance;
}

Heightfield distances_outside(const Path& outline, const Window& window) {
  constexpr int kSide = 12;
  const auto [width, height] = window.size;
  const auto distance = [&](std::size_t edge, glm::dvec2 at) {
    return distance_to_segment(at, outline[edge], outline[edge + 1 < outline.size() ? edge + 1 : 0]);
  };
  Heightfield found(window.size, INFINITY);
  std::vector<double> from_middle(outline.size());
  for (int top = 0; top < height; top += kSide) {
    for (int left = 0; left < width; left += kSide) {
      // Only an edge that is nearly the nearest to the middle of a square can be the nearest to any of it.
      const glm::dvec2 middle(window.x(left + kSide / 2), window.y(top + kSide / 2));
      for (std::size_t edge = 0; edge < outline.size(); ++edge) from_middle[edge] = distance(edge, middle);
      const double limit = *std::min_element(from_middle.begin(), from_middle.end()) + 1.5 * kSide * window.spacing;
      for (std::size_t edge = 0; edge < outline.size(); ++edge) {
        for (int y = top; y < std::min(top + kSide, height) && from_middle[edge] <= limit; ++y) {
          for (int x = left; x < std::min(left + kSide, width); ++x)
            found(x, y) = std::min(found(x, y), static_cast<float>(distance(edge, {window.x(x), window.y(y)})));
        }
      }
    }
  }
  for (int y = 0; y < height; ++y) {
    const std::vector<double> crossings = crossings_at(outline, window.y(y));
    for (int x = 0; x < width && !crossings.empty(); ++x) {
      if (is_between(crossings, window.x(x))) found(x, y) = -found(x, y);
    }
  }
  return found;
}

}  // namespace upland
