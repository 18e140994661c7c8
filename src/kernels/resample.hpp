#pragma once

#include <vector>

#include "core/grid.hpp"
#include "core/window.hpp"

/// Enlarging and shrinking (Martin, "Using Bitmaps for Automatic Generation of Large-Scale Terrain Models").
namespace upland {

enum class Interpolation {
  kRepeat,  // Each sample is a flat block.
  kBilinear,
  kBSpline,  // Samples are the control points of a uniform cubic B-spline: smooth, and never overshoots.
  kCubic,    // Catmull-Rom: passes through the samples.
};

/// What lies past the source's ends.
enum class Edge { kClamp, kMirror, kWrap };

/// Output sample i lies at source position first + (start + i) · step − source_start.
struct AxisMap {
  int source_count = 0;
  int count = 0;
  double first = 0.0;
  double step = 1.0;
  Edge edge = Edge::kClamp;
  std::int64_t start = 0;  // Whole offsets are kept apart, so that a sample gets the same weights in any window.
  std::int64_t source_start = 0;

  /// Lays the first and last samples on each other.
  static AxisMap stretch(int source_count, int count) {
    return {source_count, count, 0.0, count > 1 ? (source_count - 1.0) / (count - 1) : 1.0};
  }
};

/// For each output sample, `taps` source samples and their weights.
struct AxisTaps {
  int count = 0;
  int taps = 0;
  std::vector<int> indices;
  std::vector<float> weights;
  bool shrinks = false;
};

/// When shrinking, the filter widens so that nothing aliases.
AxisTaps make_taps(const AxisMap& map, Interpolation method);

Heightfield apply_taps(const Heightfield& source, const AxisTaps& across, const AxisTaps& down);

/// Stretches `source` to `size`, corner to corner.
Heightfield resize(const Heightfield& source, Size size, Interpolation method = Interpolation::kCubic);

/// The values at the samples of `to`, of a field that lies on `from`. Past its edge, the edge repeats.
Heightfield reproject(const Heightfield& source, const Window& from, const Window& to,
                      Interpolation method = Interpolation::kCubic);

/// As reproject(), taking the nearest sample.
template <class T>
UPLAND_HOT_LOOP Grid<T> reproject_nearest(const Grid<T>& source, const Window& from, const Window& to) {
  const auto index = [&](double offset, std::int64_t first, int count) {
    return static_cast<int>(
        std::clamp<std::int64_t>(floor_to_int64(offset / from.spacing + 0.5001) - first, 0, count - 1));
  };
  std::vector<int> columns(to.size.width);
  for (int x = 0; x < to.size.width; ++x) columns[x] = index(to.x(x) - from.origin_x, from.left, source.width());
  auto out = Grid<T>::unfilled(to.size);
  const T* last = nullptr;
  for (int y = 0; y < to.size.height; ++y) {
    const T* row = source.row(index(to.y(y) - from.origin_y, from.top, source.height()));
    if (std::exchange(last, row) == row)
      std::copy_n(out.row(y - 1), to.size.width, out.row(y));
    else
      std::transform(columns.begin(), columns.end(), out.row(y), [row](int column) { return row[column]; });
  }
  return out;
}

/// Stretches by repeating samples, for values that must not be mixed.
template <class T>
Grid<T> resize_by_repeating(const Grid<T>& source, Size size) {
  const AxisTaps across = make_taps(AxisMap::stretch(source.width(), size.width), Interpolation::kRepeat);
  const AxisTaps down = make_taps(AxisMap::stretch(source.height(), size.height), Interpolation::kRepeat);
  return generate(size, [&](int x, int y) { return source(across.indices[x], down.indices[y]); });
}

/// The weights of the four samples around a position `t` past the second, for kBSpline or kCubic.
F4 cubic_weights(float t, Interpolation method);

}  // namespace upland
