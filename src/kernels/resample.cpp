#include "kernels/resample.hpp"

#include <cmath>

namespace upland {
namespace {

int source_index(std::int64_t index, const AxisMap& map) {
  const std::int64_t count = map.source_count;
  if (map.edge == Edge::kClamp || count == 1) return static_cast<int>(std::clamp<std::int64_t>(index, 0, count - 1));
  const std::int64_t period = map.edge == Edge::kWrap ? count : 2 * (count - 1);
  index -= floor_divide(index, period) * period;
  return static_cast<int>(index < count ? index : period - index);
}

float filter_weight(float distance, Interpolation method) {
  if (method == Interpolation::kBilinear) return std::max(1.0F - distance, 0.0F);
  if (distance >= 2.0F) return 0.0F;
  return distance < 1.0F ? cubic_weights(distance, method)[1] : cubic_weights(distance - 1.0F, method)[0];
}

template <int kTaps>
void gather_row(float* out, const float* in, const AxisTaps& across) {
  const int taps = kTaps > 0 ? kTaps : across.taps;
  const int* index = across.indices.data();
  const float* weight = across.weights.data();
  for (int x = 0; x < across.count; ++x, index += taps, weight += taps) {
    float sum = in[index[0]] * weight[0];
    for (int tap = 1; tap < taps; ++tap) sum += in[index[tap]] * weight[tap];
    out[x] = sum;
  }
}

/// Only the rows from `top` on, `rows` in all.
Heightfield apply_across(const Heightfield& source, const AxisTaps& across, int top, int rows) {
  Heightfield out({across.count, rows});
  const auto gather = across.taps == 4 ? gather_row<4> : across.taps == 2 ? gather_row<2> : gather_row<0>;
  for (int y = 0; y < out.height(); ++y) gather(out.row(y), source.row(top + y), across);
  return out;
}

Heightfield apply_down(const Heightfield& source, const AxisTaps& down, int top) {
  Heightfield out({source.width(), down.count});
  for (int y = 0; y < down.count; ++y) {
    for (int tap = y * down.taps; tap < (y + 1) * down.taps; ++tap) {
      const float weight = down.weights[tap];
      if (weight == 0.0F) continue;
      transform_lanes(
          out.row(y), out.width(), [weight](F4 sum, F4 value) { return sum + value * weight; }, out.row(y),
          source.row(down.indices[tap] - top));
    }
  }
  return out;
}

}  // namespace

F4 cubic_weights(float t, Interpolation method) {
  if (method == Interpolation::kBSpline) {
    return (F4{1, 4, 1, 0} + t * (F4{-3, 0, 3, 0} + t * (F4{3, -6, 3, 0} + t * F4{-1, 3, -3, 1}))) / 6.0F;
  }
  return (F4{0, 2, 0, 0} + t * (F4{-1, 0, 1, 0} + t * (F4{2, -5, 4, -1} + t * F4{-1, 3, -3, 1}))) * 0.5F;
}

AxisTaps make_taps(const AxisMap& map, Interpolation method) {
  AxisTaps out{map.count, 1, {}, {}};
  if (method == Interpolation::kRepeat) {
    // Treating samples as blocks gives every one the same width, the first and last included.
    const double block = (map.step * (map.count - 1) + 1.0) / map.count;
    for (int i = 0; i < map.count; ++i)
      out.indices.push_back(source_index(floor_to_int64(map.first + (i + 0.5) * block), map));
    out.weights.assign(map.count, 1.0F);
    return out;
  }
  const double width = std::max(map.step, 1.0);
  const int reach = static_cast<int>(std::ceil((method == Interpolation::kBilinear ? 1.0 : 2.0) * width));
  out.taps = 2 * reach;
  for (int i = 0; i < map.count; ++i) {
    const double position = map.first + static_cast<double>(map.start + i) * map.step;
    const std::int64_t first = floor_to_int64(position) - reach + 1;
    float total = 0.0F;
    for (std::int64_t index = first; index < first + out.taps; ++index) {
      out.indices.push_back(source_index(index - map.source_start, map));
      out.weights.push_back(
          filter_weight(static_cast<float>(std::abs(static_cast<double>(index) - position) / width), method));
      total += out.weights.back();
    }
    for (auto weight = out.weights.end() - out.taps; weight != out.weights.end(); ++weight) *weight /= total;
  }
  return out;
}

Heightfield apply_taps(const Heightfield& source, const AxisTaps& across, const AxisTaps& down) {
  // The pass across cannot use SIMD, so when shrinking it runs second, on fewer rows.
  const auto [top, bottom] = std::minmax_element(down.indices.begin(), down.indices.end());
  const int rows = *bottom - *top + 1;
  if (down.taps > 8) return apply_across(apply_down(source, down, 0), across, 0, down.count);
  return apply_down(apply_across(source, across, *top, rows), down, *top);
}

Heightfield reproject(const Heightfield& source, const Window& from, const Window& to, Interpolation method) {
  const double step = to.spacing / from.spacing;
  const AxisMap across{source.width(), to.size.width, (to.origin_x - from.origin_x) / from.spacing, step, Edge::kClamp,
                       to.left,        from.left};
  const AxisMap down{source.height(), to.size.height, (to.origin_y - from.origin_y) / from.spacing, step, Edge::kClamp,
                     to.top,          from.top};
  if (step == 1.0 && across.first == std::floor(across.first) && down.first == std::floor(down.first) &&
      method != Interpolation::kBSpline) {
    const auto offset = [](const AxisMap& map) {
      return static_cast<int>(std::clamp(map.first + static_cast<double>(map.start - map.source_start), -1e9, 1e9));
    };
    return crop(source, offset(across), offset(down), to.size);
  }
  return apply_taps(source, make_taps(across, method), make_taps(down, method));
}

Heightfield resize(const Heightfield& source, Size size, Interpolation method) {
  if (size == source.size() && method != Interpolation::kBSpline) return source;
  return apply_taps(source, make_taps(AxisMap::stretch(source.width(), size.width), method),
                    make_taps(AxisMap::stretch(source.height(), size.height), method));
}

}  // namespace upland
