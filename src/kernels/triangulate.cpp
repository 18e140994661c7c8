#include "kernels/triangulate.hpp"

#include <queue>
#include <set>

namespace upland {
namespace {

using Point = GridMesh::Point;

/// Twice the area; positive for the order that GridMesh keeps.
std::int64_t turn(Point a, Point b, Point c) {
  return std::int64_t{b.y - a.y} * (c.x - a.x) - std::int64_t{b.x - a.x} * (c.y - a.y);
}

bool in_circumcircle(Point a, Point b, Point c, Point p) {
  const auto lift = [&](Point q) { return square<std::int64_t>(q.x - p.x) + square<std::int64_t>(q.y - p.y); };
  return lift(a) * turn(p, b, c) + lift(b) * turn(p, c, a) + lift(c) * turn(p, a, b) > 0;
}

/// Edge e belongs to triangle e / 3, and runs from its point to that triangle's next.
class Triangulator {
 public:
  Triangulator(const Heightfield& heights, float max_error) : heights_(heights), max_error_(max_error) {
    const int right = heights.width() - 1;
    const int bottom = heights.height() - 1;
    mesh.points = {{0, 0}, {right, 0}, {0, bottom}, {right, bottom}};
    set(add(), {0, -1}, {2, -1}, {3, -1});
    set(add(), {0, 2}, {3, -1}, {1, -1});
    for (const auto& [from, to] : {std::pair{0, 1}, {2, 3}, {0, 2}, {1, 3}})
      choose_along(mesh.points[from], mesh.points[to]);
  }

  /// Inserts the worst sample. False if none is bad enough.
  bool improve() {
    std::sort(changed_.begin(), changed_.end());
    changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
    for (const int triangle : std::exchange(changed_, {})) scan(triangle);
    while (!worst_.empty() && worst_.top().version != versions_[worst_.top().triangle]) worst_.pop();
    if (worst_.empty()) return false;
    insert(worst_.top().triangle, worst_.top().point);
    return true;
  }

  GridMesh mesh;

 private:
  struct Side {
    std::uint32_t from;
    int twin;
  };
  struct Miss {
    float error;
    int triangle, version;
    Point point;
    bool operator<(const Miss& other) const {
      return error != other.error ? error < other.error : triangle < other.triangle;
    }
  };

  static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  [[nodiscard]] Point start(int edge) const { return mesh.points[mesh.triangles[edge]]; }
  [[nodiscard]] Side side(int edge) const { return {mesh.triangles[edge], twins_[edge]}; }

  int add() {
    mesh.triangles.resize(mesh.triangles.size() + 3);
    twins_.resize(mesh.triangles.size());
    versions_.push_back(0);
    return static_cast<int>(versions_.size()) - 1;
  }

  void set(int triangle, Side a, Side b, Side c) {
    int edge = 3 * triangle;
    for (const Side given : {a, b, c}) {
      mesh.triangles[edge] = given.from;
      twins_[edge] = given.twin;
      if (given.twin >= 0) twins_[given.twin] = edge;
      ++edge;
    }
    ++versions_[triangle];
    changed_.push_back(triangle);
  }

  /// Halves a side at its worst sample until it is close enough (Douglas and Peucker).
  void choose_along(Point from, Point to) {
    const Point step = {from.x < to.x ? 1 : 0, from.y < to.y ? 1 : 0};
    const auto at = [&](int i) { return Point{from.x + i * step.x, from.y + i * step.y}; };
    const auto height = [&](int i) { return static_cast<double>(heights_(at(i).x, at(i).y)); };
    std::vector<std::pair<int, int>> stretches = {{0, to.x - from.x + to.y - from.y}};
    while (!stretches.empty()) {
      const auto [first, last] = stretches.back();
      stretches.pop_back();
      std::pair<double, int> worst = {max_error_, -1};
      for (int i = first + 1; i < last; ++i) {
        const double error =
            std::abs((height(first) * (last - i) + height(last) * (i - first)) / (last - first) - height(i));
        if (error > worst.first) worst = {error, i};
      }
      if (worst.second < 0) continue;
      on_sides_.insert({at(worst.second).x, at(worst.second).y});
      stretches.insert(stretches.end(), {{first, worst.second}, {worst.second, last}});
    }
  }

  void scan(int triangle) {
    const Point a = start(3 * triangle);
    const Point b = start(3 * triangle + 1);
    const Point c = start(3 * triangle + 2);
    const auto area = static_cast<int>(turn(a, b, c));
    if (area == 1) return;  // It holds no sample but its corners (Pick's theorem).
    const double base = heights_(c.x, c.y);
    const double to_a = (heights_(a.x, a.y) - base) / area;
    const double to_b = (heights_(b.x, b.y) - base) / area;
    const auto [left, right] = std::minmax({a.x, b.x, c.x});
    const auto [top, bottom] = std::minmax({a.y, b.y, c.y});
    Miss miss{max_error_, -1, versions_[triangle], {}};
    for (int y = top; y <= bottom; ++y) {
      // The weights of two corners, times the area.
      auto wa = static_cast<int>(turn({left, y}, b, c));
      auto wb = static_cast<int>(turn({left, y}, c, a));
      for (int x = left; x <= right; ++x, wa += c.y - b.y, wb += a.y - c.y) {
        if ((wa | wb | (area - wa - wb)) < 0 || wa == area || wb == area || wa + wb == 0) continue;
        auto error = static_cast<float>(std::abs(base + wa * to_a + wb * to_b - heights_(x, y)));
        if (x == 0 || y == 0 || x == heights_.width() - 1 || y == heights_.height() - 1)
          error = on_sides_.count({x, y}) != 0 ? std::max(error, std::nextafter(max_error_, INFINITY)) : 0.0F;
        if (error > miss.error) miss = {error, triangle, versions_[triangle], {x, y}};
      }
    }
    if (miss.triangle >= 0) worst_.push(miss);
  }

  /// Replaces the triangle, and its neighbour if the point is on their shared edge, by a fan around the point.
  void insert(int triangle, Point point) {
    std::vector<int> rim = {3 * triangle, 3 * triangle + 1, 3 * triangle + 2};
    std::vector<int> free = {triangle};
    bool closed = true;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (turn(start(edge), start(next(edge)), point) != 0) continue;
      const int twin = twins_[edge];
      rim = {next(edge), next(next(edge))};
      closed = twin >= 0;
      if (closed) {
        rim.insert(rim.end(), {next(twin), next(next(twin))});
        free.push_back(twin / 3);
      }
    }
    const auto centre = static_cast<std::uint32_t>(mesh.points.size());
    mesh.points.push_back(point);
    std::vector<std::pair<Side, std::uint32_t>> sides;
    sides.reserve(rim.size());
    for (const int edge : rim) sides.emplace_back(side(edge), mesh.triangles[next(edge)]);
    while (free.size() < rim.size()) free.push_back(add());
    for (std::size_t i = 0; i < sides.size(); ++i) {
      set(free[i], sides[i].first, {sides[i].second, closed && i + 1 == sides.size() ? 3 * free[0] + 2 : -1},
          {centre, i > 0 ? 3 * free[i - 1] + 1 : -1});
    }
    while (!free.empty()) {
      const int fan = free.back();
      free.pop_back();
      flip_if_needed(fan, free);
    }
  }

  /// The triangle's first edge faces the newest point; so do those of the two that a flip leaves.
  void flip_if_needed(int triangle, std::vector<int>& to_check) {
    const int edge = 3 * triangle;
    const int twin = twins_[edge];
    if (twin < 0 || !in_circumcircle(start(edge), start(edge + 1), start(edge + 2), start(next(next(twin))))) return;
    const Side after = side(edge + 1);
    const Side before = side(edge + 2);
    const Side far_first = side(next(twin));
    const Side far_second = side(next(next(twin)));
    set(triangle, far_first, {far_second.from, -1}, before);
    set(twin / 3, far_second, after, {before.from, edge + 1});
    to_check.insert(to_check.end(), {triangle, twin / 3});
  }

  const Heightfield& heights_;
  float max_error_;
  std::set<std::pair<int, int>> on_sides_;  // The border's points.
  std::vector<int> twins_;
  std::vector<int> versions_;
  std::vector<int> changed_;
  std::priority_queue<Miss> worst_;
};

}  // namespace

GridMesh triangulate(const Heightfield& heights, float max_error) {
  Triangulator triangulator(heights, max_error);
  while (triangulator.improve()) {
  }
  return std::move(triangulator.mesh);
}

double expected_triangles(const Heightfield& heights, float max_error) {
  constexpr int kSquaresAcross = 16;
  constexpr int kSide = 32;
  constexpr int kRim = 4;  // A square's sides need points that the whole would not, so its rim is not counted.
  if (std::min(heights.width(), heights.height()) < kSide)
    return static_cast<double>(triangulate(heights, max_error).triangles.size()) / 3.0;
  const auto is_inside = [](Point p) { return std::min(p.x, p.y) >= kRim && std::max(p.x, p.y) < kSide - kRim; };
  const auto start = [](int i, int side) { return (side - kSide) * (2 * i + 1) / (2 * kSquaresAcross); };
  double points = 0.0;
  for (int y = 0; y < kSquaresAcross; ++y) {
    for (int x = 0; x < kSquaresAcross; ++x) {
      const GridMesh mesh =
          triangulate(crop(heights, start(x, heights.width()), start(y, heights.height()), {kSide, kSide}), max_error);
      points += count_where(mesh.points, is_inside);
    }
  }
  return 2.0 * points * static_cast<double>(heights.size().count()) / square(kSquaresAcross * (kSide - 2 * kRim));
}

}  // namespace upland
