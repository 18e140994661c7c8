#include "kernels/filters.hpp"

namespace upland {
namespace {

F4 binomial(F4 a, F4 b, F4 c, F4 d, F4 e) { return ((a + e) + 4.0F * (b + d) + 6.0F * c) * 0.0625F; }
F4 on_sample(F4 before, F4 own, F4 after) { return 0.75F * own + 0.125F * (before + after); }
F4 between_samples(F4 before, F4 after) { return 0.5F * (before + after); }
int whole_lanes(int count) { return (count + kLanes - 1) & -kLanes; }

UPLAND_HOT_LOOP void halve_row(float* __restrict out, int count, const float* row) {
  const auto evens = [](const float* at) { return __builtin_shufflevector(load(at), load(at + kLanes), 0, 2, 4, 6); };
  const auto odds = [](const float* at) { return __builtin_shufflevector(load(at), load(at + kLanes), 1, 3, 5, 7); };
  for (int x = 0; x < count; x += kLanes, row += 2 * kLanes)
    store(out + x, binomial(evens(row - 2), odds(row - 2), evens(row), odds(row), evens(row + 2)));
}

UPLAND_HOT_LOOP void double_row(float* __restrict out, int count, const float* row) {
  for (int x = 0; x < count; x += 2 * kLanes, row += kLanes) {
    const F4 even = on_sample(load(row - 1), load(row), load(row + 1));
    const F4 odd = between_samples(load(row), load(row + 1));
    store(out + x, __builtin_shufflevector(even, odd, 0, 4, 1, 5));
    if (x + kLanes < count) store(out + x + kLanes, __builtin_shufflevector(even, odd, 2, 6, 3, 7));
  }
}

/// Room for a row of `width` samples, whose ends can be repeated as far as those two read.
class SpareRow {
 public:
  explicit SpareRow(int width) : width_(width), samples_({width + 5 * kLanes, 1}) {}
  float* data() { return samples_.data() + kLanes; }
  const float* with_ends() {
    store(samples_.data(), splat(data()[0]));
    store(data() + width_, splat(data()[width_ - 1]));
    return data();
  }

 private:
  int width_;
  Heightfield samples_;
};

Heightfield halved(const Heightfield& field) {
  Heightfield out = Heightfield::unfilled({field.width() / 2 + 1, field.height() / 2 + 1});
  SpareRow row(field.width());
  for (int y = 0; y < out.height(); ++y) {
    const auto at = [&](int south) { return &field.clamped(0, 2 * y + south); };
    transform_whole_lanes(
        row.data(), whole_lanes(field.width()), [](auto... rows) { return binomial(rows...); }, at(-2), at(-1), at(0),
        at(1), at(2));
    halve_row(out.row(y), out.width(), row.with_ends());
  }
  return out;
}

Heightfield doubled(const Heightfield& half, Size size) {
  Heightfield out = Heightfield::unfilled(size);
  SpareRow row(half.width());
  const int width = whole_lanes(half.width());
  for (int y = 0; y < size.height; ++y) {
    const auto at = [&](int south) { return &half.clamped(0, y / 2 + south); };
    if (y % 2 == 0)
      transform_whole_lanes(
          row.data(), width, [](auto... rows) { return on_sample(rows...); }, at(-1), at(0), at(1));
    else
      transform_whole_lanes(
          row.data(), width, [](auto... rows) { return between_samples(rows...); }, at(0), at(1));
    double_row(out.row(y), size.width, row.with_ends());
  }
  return out;
}

}  // namespace

Heightfield convolve_halved(const Heightfield& field, const HalfKernel& kernel) {
  return doubled(convolve(halved(field), kernel), field.size());
}

}  // namespace upland
