#include "kernels/filters.hpp"

#include <array>
#include <numeric>

namespace upland {
namespace {

HalfKernel with_unit_sum(HalfKernel kernel) {
  const double total = 2.0 * std::accumulate(kernel.begin(), kernel.end(), 0.0) - kernel[0];
  for (float& weight : kernel) weight = static_cast<float>(weight / total);
  return kernel;
}

/// out[x] = Σ weight[k] · (before[k][x] + after[k][x]), counting k = 0 once.
UPLAND_HOT_LOOP void weigh_pairs(float* __restrict out, int count, const HalfKernel& kernel, const float* const* before,
                                 const float* const* after) {
  const int taps = static_cast<int>(kernel.size());
  int x = 0;
  for (; x + 4 * kLanes <= count; x += 4 * kLanes) {  // Four sums at once hide the latency of each addition.
    std::array<F4, 4> sums{};
    for (int i = 0; i < 4; ++i) sums[i] = load(before[0] + x + i * kLanes) * kernel[0];
    for (int k = 1; k < taps; ++k) {
      const float* a = before[k] + x;
      const float* b = after[k] + x;
      for (int i = 0; i < 4; ++i) sums[i] += (load(a + i * kLanes) + load(b + i * kLanes)) * kernel[k];
    }
    for (int i = 0; i < 4; ++i) store(out + x + i * kLanes, sums[i]);
  }
  for (; x < count; x += kLanes) {
    x = std::max(std::min(x, count - kLanes), 0);  // The last group overlaps the one before it.
    F4 sum = load(before[0] + x, count) * kernel[0];
    for (int k = 1; k < taps; ++k) sum += (load(before[k] + x, count) + load(after[k] + x, count)) * kernel[k];
    store(out + x, sum, count);
  }
}

/// A row with room to repeat its ends.
class PaddedRow {
 public:
  PaddedRow(int width, int border) : width_(width), border_(border), samples_(width + 2 * border) {}
  float* data() { return samples_.data() + border_; }
  void repeat_ends() {
    std::fill_n(samples_.data(), border_, data()[0]);
    std::fill_n(data() + width_, border_, data()[width_ - 1]);
  }

 private:
  int width_;
  int border_;
  std::vector<float> samples_;
};

/// Keeps a running sum down each column. Along a row, sums of three are shared between the windows that hold them.
Heightfield wide_mean(const Heightfield& field, int radius) {
  const int width = field.width();
  const int side = 2 * radius + 1;
  Heightfield out(field.size());
  PaddedRow columns(width, radius + 2);
  PaddedRow threes(width, radius);
  std::vector<const float*> parts;
  for (int at = 0; at < side; at += at + 3 <= side ? 3 : 1)
    parts.push_back((at + 3 <= side ? threes : columns).data() - radius + at);
  const float scale = 1.0F / static_cast<float>(side * side);
  float* sums = columns.data();
  for (int y = 0; y < field.height(); ++y) {
    if (y % 128 == 0) {  // Starting afresh keeps rounding from building up.
      std::fill_n(sums, width, 0.0F);
      for (int row = y - radius; row <= y + radius; ++row)
        update_run(sums, width, std::plus<>(), &field.clamped(0, row));
    } else {
      update_run(
          sums, width, [](F4 sum, F4 gained, F4 lost) { return sum + (gained - lost); }, &field.clamped(0, y + radius),
          &field.clamped(0, y - radius - 1));
    }
    columns.repeat_ends();
    transform_lanes(
        threes.data() - radius, width + 2 * radius, [](F4 a, F4 b, F4 c) { return a + b + c; }, sums - radius,
        sums - radius + 1, sums - radius + 2);
    float* row = out.row(y);
    int x = 0;
    for (; x + 4 * kLanes <= width; x += 4 * kLanes) {
      std::array<F4, 4> totals{};
      for (const float* part : parts) {
        for (int i = 0; i < 4; ++i) totals[i] += load(part + x + i * kLanes);
      }
      for (int i = 0; i < 4; ++i) store(row + x + i * kLanes, totals[i] * scale);
    }
    for (; x < width; ++x)
      row[x] = scale * std::accumulate(parts.begin(), parts.end(), 0.0F,
                                       [x](float sum, const float* part) { return sum + part[x]; });
  }
  return out;
}

F4 min3(F4 a, F4 b, F4 c) { return min(min(a, b), c); }
F4 max3(F4 a, F4 b, F4 c) { return max(max(a, b), c); }
F4 middle3(F4 a, F4 b, F4 c) { return max(min(a, b), min(max(a, b), c)); }

/// With each column of three sorted, the median is the middle of: the highest low, the middle middle, the lowest high.
Heightfield median_3x3(const Heightfield& field) {
  Heightfield out(field.size());
  const int width = field.width();
  PaddedRow lows(width, 1);
  PaddedRow middles(width, 1);
  PaddedRow highs(width, 1);
  for (int y = 0; y < field.height(); ++y) {
    const auto sort_into = [&](PaddedRow& row, const auto& pick) {
      transform_lanes(row.data(), width, pick, &field.clamped(0, y - 1), field.row(y), &field.clamped(0, y + 1));
      row.repeat_ends();
      return row.data();
    };
    const float* low = sort_into(lows, [](F4 a, F4 b, F4 c) { return min3(a, b, c); });
    const float* middle = sort_into(middles, [](F4 a, F4 b, F4 c) { return middle3(a, b, c); });
    const float* high = sort_into(highs, [](F4 a, F4 b, F4 c) { return max3(a, b, c); });
    transform_lanes(
        out.row(y), width,
        [](F4 l0, F4 l1, F4 l2, F4 m0, F4 m1, F4 m2, F4 h0, F4 h1, F4 h2) {
          return middle3(max3(l0, l1, l2), middle3(m0, m1, m2), min3(h0, h1, h2));
        },
        low - 1, low, low + 1, middle - 1, middle, middle + 1, high - 1, high, high + 1);
  }
  return out;
}

}  // namespace

HalfKernel mean_kernel(int radius) { return with_unit_sum(HalfKernel(radius + 1, 1.0F)); }

HalfKernel gaussian_kernel(float sigma) {
  HalfKernel kernel = {1.0F};
  for (int k = 1; k <= round_to_int(4.0 * sigma); ++k)
    kernel.push_back(std::exp(-0.5F * square(static_cast<float>(k) / sigma)));
  return with_unit_sum(kernel);
}

HalfKernel binomial_kernel(int radius) {
  HalfKernel kernel = {1.0F};
  for (int k = 1; k <= radius && kernel.back() > 1e-12F; ++k) {
    kernel.push_back(kernel.back() * static_cast<float>(radius - k + 1) / static_cast<float>(radius + k));
  }
  return with_unit_sum(kernel);
}

SplitGaussian::SplitGaussian(int count, float sigma) {
  const double half = sigma / std::numbers::sqrt2;
  const int step = std::max(static_cast<int>(sigma / 1.5F), 1);
  const int margin = static_cast<int>(std::ceil(4.2 * half / step));  // In coarse samples.
  const auto gaussian_taps = [](int source_count, int outputs, double first, double stride, double width, int reach) {
    AxisTaps taps{outputs, 2 * reach, {}, {}, stride > 1.0};
    for (int i = 0; i < outputs; ++i) {
      const double position = first + i * stride;
      const int start = static_cast<int>(std::floor(position)) - reach + 1;
      float total = 0.0F;
      for (int index = start; index < start + taps.taps; ++index) {
        taps.indices.push_back(std::clamp(index, 0, source_count - 1));
        total += taps.weights.emplace_back(std::exp(-0.5F * square(static_cast<float>((index - position) / width))));
      }
      std::for_each(taps.weights.end() - taps.taps, taps.weights.end(), [total](float& weight) { weight /= total; });
    }
    return taps;
  };
  const int coarse = (count - 1) / step + 2 * margin + 1;
  there = gaussian_taps(count, coarse, -margin * step, step, half, 2 * round_to_int(2.1 * half));
  back = gaussian_taps(coarse, count, margin, 1.0 / step, half / step, margin);
}

Heightfield convolve(const Heightfield& field, const HalfKernel& kernel) {
  const int radius = static_cast<int>(kernel.size()) - 1;
  if (radius > 2 && count_of(kernel, kernel[0]) > radius) return wide_mean(field, radius);
  Heightfield out = Heightfield::unfilled(field.size());
  PaddedRow row(field.width(), radius);
  std::vector<const float*> north(radius + 1);
  std::vector<const float*> south(radius + 1);
  std::vector<const float*> west;
  std::vector<const float*> east;
  for (int k = 0; k <= radius; ++k) {
    west.push_back(row.data() - k);
    east.push_back(row.data() + k);
  }
  for (int y = 0; y < field.height(); ++y) {
    for (int k = 0; k <= radius; ++k) {
      north[k] = &field.clamped(0, y - k);
      south[k] = &field.clamped(0, y + k);
    }
    weigh_pairs(row.data(), field.width(), kernel, north.data(), south.data());
    row.repeat_ends();
    weigh_pairs(out.row(y), field.width(), kernel, west.data(), east.data());
  }
  return out;
}

Heightfield blur(const Heightfield& field, float sigma) {
  if (sigma <= 5.0F || field.size().longer() < 16) return convolve(field, gaussian_kernel(std::min(sigma, 64.0F)));
  const Size small =
      field.size().with_longer(std::max(4, round_to_int(2.0F * static_cast<float>(field.size().longer()) / sigma)));
  // Shrinking and enlarging add variances of 1/6 and 1/3, which with 1.87² make 2².
  return resize(convolve(resize(field, small, Interpolation::kBilinear), gaussian_kernel(1.87F)), field.size(),
                Interpolation::kBSpline);
}

Heightfield median(const Heightfield& field, int radius) {
  if (radius == 1) return median_3x3(field);
  const int side = 2 * radius + 1;
  const Heightfield padded = crop(field, -radius, -radius, {field.width() + side + kLanes, field.height() + side});
  Heightfield out(field.size());
  // Only the lower half needs to be kept in order: the median is its highest value.
  std::vector<F4> lowest(side * side / 2 + 1);
  for (int y = 0; y < field.height(); ++y) {
    for (int x = 0; x < field.width(); x += kLanes) {
      std::fill(lowest.begin(), lowest.end(), splat(INFINITY));
      for (int i = 0; i < side * side; ++i) {
        F4 value = load(&padded(x + i % side, y + i / side));
        for (F4& kept : lowest) {
          const F4 lower = min(kept, value);
          value = max(kept, value);
          kept = lower;
        }
      }
      store(&out(x, y), lowest.back(), field.width() - x);
    }
  }
  return out;
}

ByteGrid majority(const ByteGrid& labels, int radius) {
  const int kinds = *std::max_element(labels.begin(), labels.end()) + 1;
  // How often each value occurs in each column of the window's rows.
  Grid<int> columns({kinds, labels.width()});
  const auto count_row = [&](int y, int change) {
    for (int x = 0; x < labels.width(); ++x) columns(labels.clamped(x, y), x) += change;
  };
  for (int y = -radius; y < radius; ++y) count_row(y, 1);
  ByteGrid out(labels.size());
  for (int y = 0; y < labels.height(); ++y) {
    count_row(y + radius, 1);
    std::vector<int> counts(kinds);
    const auto count_column = [&](int x, int change) {
      const int* column = &columns.clamped(0, x);
      for (int kind = 0; kind < kinds; ++kind) counts[kind] += change * column[kind];
    };
    for (int x = -radius; x < radius; ++x) count_column(x, 1);
    for (int x = 0; x < labels.width(); ++x) {
      count_column(x + radius, 1);
      const auto best = std::max_element(counts.begin(), counts.end());
      out(x, y) = counts[labels(x, y)] == *best ? labels(x, y) : static_cast<std::uint8_t>(best - counts.begin());
      count_column(x - radius, -1);
    }
    count_row(y - radius, -1);
  }
  return out;
}

}  // namespace upland
