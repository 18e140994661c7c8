#include "kernels/resample.hpp"

#include <array>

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
UPLAND_HOT_LOOP void gather_columns(F4* __restrict out, const F4* in, const AxisTaps& across) {
  const int taps = kTaps > 0 ? kTaps : across.taps;
  const int* index = across.indices.data();
  const float* weight = across.weights.data();
  for (int x = 0; x < across.count; ++x, index += taps, weight += taps) {
    F4 sum = in[index[0]] * weight[0];
#pragma unroll(kTaps > 0 ? kTaps : 1)
    for (int tap = 1; tap < taps; ++tap) sum += in[index[tap]] * weight[tap];
    out[x] = sum;
  }
}

/// Four rows become the lanes of `columns`. It reads on to a multiple of four.
UPLAND_HOT_LOOP void to_columns(F4* __restrict columns, std::array<const float*, kLanes> rows, int first, int end) {
  for (int x = first; x < end; x += kLanes) {
    std::array<F4, kLanes> block = {load(rows[0] + x), load(rows[1] + x), load(rows[2] + x), load(rows[3] + x)};
    transpose(block[0], block[1], block[2], block[3]);
    for (int lane = 0; lane < kLanes; ++lane) columns[x + lane] = block[lane];
  }
}

/// The reverse. The last group goes first, for it may run into the next row.
UPLAND_HOT_LOOP void from_columns(std::array<float*, kLanes> rows, const F4* columns, int count) {
  for (int x = (count - 1) & -kLanes; x >= 0; x -= kLanes) {
    std::array<F4, kLanes> block = {columns[x], columns[x + 1], columns[x + 2], columns[x + 3]};
    transpose(block[0], block[1], block[2], block[3]);
    for (int lane = 0; lane < kLanes; ++lane) store(rows[lane] + x, block[lane]);
  }
}

/// Only the rows from `top` on, `rows` in all.
Heightfield apply_across(const Heightfield& source, const AxisTaps& across, int top, int rows) {
  Heightfield out = Heightfield::unfilled({across.count, rows});
  const auto gather = across.taps == 4 ? gather_columns<4> : across.taps == 2 ? gather_columns<2> : gather_columns<0>;
  const auto [first, last] = std::minmax_element(across.indices.begin(), across.indices.end());
  auto given = Grid<F4>::unfilled({*last + kLanes, 1});
  Grid<F4> made({across.count + kLanes, 1});
  Heightfield spare({across.count, 1});  // For the lanes past the last row.
  for (int y = 0; y < rows; y += kLanes) {
    std::array<const float*, kLanes> from{};
    std::array<float*, kLanes> to{};
    for (int lane = 0; lane < kLanes; ++lane) {
      from[lane] = source.row(top + std::min(y + lane, rows - 1));
      to[lane] = y + lane < rows ? out.row(y + lane) : spare.data();
    }
    to_columns(given.data(), from, *first, *last + 1);
    gather(made.data(), given.data(), across);
    from_columns(to, made.data(), across.count);
  }
  return out;
}

Heightfield apply_down(const Heightfield& source, const AxisTaps& down, int top) {
  Heightfield out = Heightfield::unfilled({source.width(), down.count});
  const int width = (out.width() + kLanes - 1) & -kLanes;  // A row may run into the next, which is written afterwards.
  for (int y = 0; y < down.count; ++y) {
    const auto row = [&](int tap) { return source.row(down.indices[y * down.taps + tap] - top); };
    const float* w = &down.weights[static_cast<std::size_t>(y) * down.taps];
    int tap = 0;
    // Starting from zero leaves no zero with a sign.
    if (down.taps >= 4) {
      transform_whole_lanes(
          out.row(y), width, [w](F4 a, F4 b, F4 c, F4 d) { return 0.0F + a * w[0] + b * w[1] + c * w[2] + d * w[3]; },
          row(0), row(1), row(2), row(3));
      tap = 4;
    } else {
      transform_whole_lanes(
          out.row(y), width, [w](F4 value) { return 0.0F + value * w[0]; }, row(tap++));
    }
    for (; tap + 4 <= down.taps; tap += 4) {
      update_whole_lanes(
          out.row(y), width,
          [w = w + tap](F4 sum, F4 a, F4 b, F4 c, F4 d) { return sum + a * w[0] + b * w[1] + c * w[2] + d * w[3]; },
          row(tap), row(tap + 1), row(tap + 2), row(tap + 3));
    }
    for (; tap < down.taps; ++tap) {
      update_whole_lanes(
          out.row(y), width, [weight = w[tap]](F4 sum, F4 value) { return sum + value * weight; }, row(tap));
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
  out.indices.resize(static_cast<std::size_t>(map.count) * out.taps);
  out.weights.resize(out.indices.size());
  const auto position_of = [&](int i) { return map.first + static_cast<double>(map.start + i) * map.step; };
  // Where one lattice divides the other, the weights soon come round again.
  const int period = static_cast<int>(std::clamp(1.0 / map.step, 1.0, 1.0 * map.count + 1.0));
  const bool repeats = map.first == std::floor(map.first) && map.step * period == 1.0 && (period & (period - 1)) == 0;
  for (int i = 0; i < map.count; ++i) {
    const double position = position_of(i);
    const std::int64_t first = floor_to_int64(position) - reach + 1;
    int* indices = &out.indices[static_cast<std::size_t>(i) * out.taps];
    float* weights = &out.weights[static_cast<std::size_t>(i) * out.taps];
    for (int tap = 0; tap < out.taps; ++tap) indices[tap] = source_index(first + tap - map.source_start, map);
    if (repeats && i >= period) {
      for (int tap = 0; tap < out.taps; ++tap) weights[tap] = weights[tap - period * out.taps];
      continue;
    }
    float total = 0.0F;
    for (int tap = 0; tap < out.taps; ++tap) {
      const double distance = std::abs(static_cast<double>(first + tap) - position) / width;
      total += weights[tap] = filter_weight(static_cast<float>(distance), method);
    }
    for (int tap = 0; tap < out.taps; ++tap) weights[tap] /= total;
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
