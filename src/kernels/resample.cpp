#include "kernels/resample.hpp"

#include <array>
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

/// Each lane is another row, so all four share their indices and weights.
template <int kTaps>
void gather_columns(F4* out, const F4* in, const AxisTaps& across) {
  const int taps = kTaps > 0 ? kTaps : across.taps;
  const int* index = across.indices.data();
  const float* weight = across.weights.data();
  for (int x = 0; x < across.count; ++x, index += taps, weight += taps) {
    F4 sum = in[index[0]] * weight[0];
    for (int tap = 1; tap < taps; ++tap) sum += in[index[tap]] * weight[tap];
    out[x] = sum;
  }
}

/// Only the rows from `top` on, `rows` in all.
Heightfield apply_across(const Heightfield& source, const AxisTaps& across, int top, int rows) {
  Heightfield out({across.count, rows});
  const auto gather = across.taps == 4 ? gather_columns<4> : across.taps == 2 ? gather_columns<2> : gather_columns<0>;
  const auto [first, last] = std::minmax_element(across.indices.begin(), across.indices.end());
  std::vector<F4> given(*last + kLanes);
  std::vector<F4> made(across.count + kLanes);
  for (int y = 0; y < rows; y += kLanes) {
    std::array<const float*, kLanes> from{};
    std::array<float*, kLanes> to{};
    for (int lane = 0; lane < kLanes; ++lane) {
      const int row = std::min(y + lane, rows - 1);  // Spare lanes redo the last row.
      from[lane] = source.row(top + row);
      to[lane] = out.row(row);
    }
    for (int x = *first; x <= *last; x += kLanes) {
      F4* block = &given[x];
      for (int lane = 0; lane < kLanes; ++lane) block[lane] = load(from[lane] + x, source.width() - x);
      transpose(block[0], block[1], block[2], block[3]);
    }
    gather(made.data(), given.data(), across);
    for (int x = 0; x < across.count; x += kLanes) {
      F4* block = &made[x];
      transpose(block[0], block[1], block[2], block[3]);
      for (int lane = 0; lane < kLanes; ++lane) store(to[lane] + x, block[lane], across.count - x);
    }
  }
  return out;
}

Heightfield apply_down(const Heightfield& source, const AxisTaps& down, int top) {
  Heightfield out({source.width(), down.count});
  for (int y = 0; y < down.count; ++y) {
    const auto row = [&](int tap) { return source.row(down.indices[tap] - top); };
    const int end = (y + 1) * down.taps;
    int tap = y * down.taps;
    for (; tap + 4 <= end; tap += 4) {
      const float* w = &down.weights[tap];
      transform_lanes(
          out.row(y), out.width(),
          [w0 = splat(w[0]), w1 = splat(w[1]), w2 = splat(w[2]), w3 = splat(w[3])](F4 sum, F4 a, F4 b, F4 c, F4 d) {
            return sum + a * w0 + b * w1 + c * w2 + d * w3;
          },
          out.row(y), row(tap), row(tap + 1), row(tap + 2), row(tap + 3));
    }
    for (; tap < end; ++tap) {
      transform_lanes(
          out.row(y), out.width(),
          [weight = splat(down.weights[tap])](F4 sum, F4 value) { return sum + value * weight; }, out.row(y), row(tap));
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
  out.shrinks = map.step > 2.0;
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
  // The pass across costs more, so it runs where there are fewer rows.
  const auto [top, bottom] = std::minmax_element(down.indices.begin(), down.indices.end());
  const int rows = *bottom - *top + 1;
  if (down.shrinks) return apply_across(apply_down(source, down, 0), across, 0, down.count);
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
