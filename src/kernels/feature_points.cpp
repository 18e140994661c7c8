#include <array>

#include "core/hash.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

struct FeaturePoint {
  float x, y, value;
};

/// Points further than this many cells from a sample are never looked at, and so never weigh anything.
constexpr int kFeatureReach = 2;

std::vector<FeaturePoint> points_around(const Heightfield& bitmap, int cell_x, int cell_y,
                                        const FeaturePointOptions& options) {
  std::vector<FeaturePoint> points;
  points.reserve(square(2 * kFeatureReach + 1) * options.points_per_cell);
  for (int y = cell_y - kFeatureReach; y <= cell_y + kFeatureReach; ++y) {
    for (int x = cell_x - kFeatureReach; x <= cell_x + kFeatureReach; ++x) {
      std::uint32_t hash = hash_point(options.seed, x, y);
      for (int i = 0; i < options.points_per_cell; ++i, hash = scramble(hash + 1)) {
        const float px = (static_cast<float>(x) + to_unit(hash)) * options.cell_size;
        const float py = (static_cast<float>(y) + to_unit(hash << 16)) * options.cell_size;
        points.push_back({px, py, bitmap.clamped(static_cast<int>(px), static_cast<int>(py))});
      }
    }
  }
  return points;
}

F4 weighted_mean(const std::vector<FeaturePoint>& points, F4 x, float y, const FeaturePointOptions& options) {
  const auto distance_squared = [&](const FeaturePoint& point) { return square(x - point.x) + square(y - point.y); };
  std::array<F4, 9> closest{};
  closest.fill(splat(square(kFeatureReach * options.cell_size)));
  for (const FeaturePoint& point : points) {
    F4 distance = distance_squared(point);
    for (int i = 0; i <= options.nearest; ++i) {
      const F4 lower = min(closest[i], distance);
      distance = max(closest[i], distance);
      closest[i] = lower;
    }
  }
  const F4 limit = 0.9999F / closest[options.nearest];  // The first point left out; the slack breaks exact ties.
  F4 sum{};
  F4 total{};
  for (const FeaturePoint& point : points) {
    const F4 weight = square(max(1.0F - distance_squared(point) * limit, F4{}));
    sum += weight * point.value;
    total += weight;
  }
  return sum / total;
}

}  // namespace

Heightfield smooth_by_feature_points(const Heightfield& bitmap, const FeaturePointOptions& options) {
  Heightfield out(bitmap.size());
  const auto start = [&](int cell, int count) {
    return std::min(static_cast<int>(std::ceil(static_cast<float>(cell) * options.cell_size)), count);
  };
  for (int cell_y = 0; start(cell_y, out.height()) < out.height(); ++cell_y) {
    for (int cell_x = 0; start(cell_x, out.width()) < out.width(); ++cell_x) {
      const std::vector<FeaturePoint> points = points_around(bitmap, cell_x, cell_y, options);
      const int right = start(cell_x + 1, out.width());
      // Most of a crude bitmap is far from any edge.
      const bool is_flat = all_of(points, [&](const FeaturePoint& point) { return point.value == points[0].value; });
      for (int y = start(cell_y, out.height()); y < start(cell_y + 1, out.height()); ++y) {
        for (int x = start(cell_x, out.width()); x < right; x += kLanes) {
          store(&out(x, y),
                is_flat ? splat(points[0].value)
                        : weighted_mean(points, kLaneOffsets + static_cast<float>(x), static_cast<float>(y), options),
                right - x);
        }
      }
    }
  }
  return out;
}

}  // namespace upland
