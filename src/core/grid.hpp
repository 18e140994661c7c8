#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/buffer.hpp"
#include "core/bytes.hpp"
#include "core/maths.hpp"
#include "core/simd.hpp"

namespace upland {

struct Size {
  int width = 0;
  int height = 0;

  [[nodiscard]] int count() const { return width * height; }
  [[nodiscard]] int longer() const { return std::max(width, height); }
  [[nodiscard]] bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
  /// The same shape with `side` samples along the longer side, and at least two along the other.
  [[nodiscard]] Size with_longer(int side) const {
    if (width == height) return {side, side};
    const auto scaled = [&](int samples) {
      return std::max(2, round_to_int((samples - 1.0) * (side - 1) / (longer() - 1)) + 1);
    };
    return {scaled(width), scaled(height)};
  }
  /// The same shape with at most `side` samples along the longer side.
  [[nodiscard]] Size at_most(int side) const { return longer() <= side ? *this : with_longer(side); }
  /// Whether a map of this size is worth sharing among threads, and too costly to keep copies of.
  [[nodiscard]] bool is_large() const { return count() > 2100 * 2100; }
  bool operator==(const Size&) const = default;
};

/// Samples on the corners of a grid, row by row. Row 0 is north, and x runs east.
template <class T>
class Grid {
 public:
  Grid() = default;
  explicit Grid(Size size, T fill = T{}) : Grid(unfilled(size)) {
    samples_.fill(upland::as_bytes(std::span(&fill, 1)));
  }
  /// For a caller that goes on to write every sample.
  static Grid unfilled(Size size) {
    static_assert(std::is_trivially_copyable_v<T>);
    Grid grid;
    grid.size_ = size;
    // In 32 bits, the product could wrap round to a size that there is room for.
    grid.samples_ = Buffer(std::min<std::uint64_t>(std::uint64_t{sizeof(T)} * size.count(), SIZE_MAX - 64));
    return grid;
  }

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] int width() const { return size_.width; }
  [[nodiscard]] int height() const { return size_.height; }
  [[nodiscard]] int count() const { return size_.count(); }
  [[nodiscard]] bool empty() const { return samples_.size() == 0; }

  T& operator[](int index) { return data()[index]; }
  const T& operator[](int index) const { return data()[index]; }
  T& operator()(int x, int y) { return data()[y * size_.width + x]; }
  const T& operator()(int x, int y) const { return data()[y * size_.width + x]; }
  /// The nearest sample inside the grid.
  [[nodiscard]] const T& clamped(int x, int y) const {
    return (*this)(std::clamp(x, 0, size_.width - 1), std::clamp(y, 0, size_.height - 1));
  }

  T* row(int y) { return &(*this)(0, y); }
  [[nodiscard]] const T* row(int y) const { return &(*this)(0, y); }
  T* data() { return static_cast<T*>(samples_.data()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(samples_.data()); }
  [[nodiscard]] std::span<const T> samples() const { return {begin(), end()}; }
  T* begin() { return data(); }
  T* end() { return data() + samples_.size() / sizeof(T); }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + samples_.size() / sizeof(T); }

  bool operator==(const Grid& other) const {
    return size_ == other.size_ && std::equal(begin(), end(), other.begin(), other.end());
  }
  void fields(auto& visit) { visit(size_, samples_); }

 private:
  Size size_;
  Buffer samples_;
};

using Heightfield = Grid<float>;
using ByteGrid = Grid<std::uint8_t>;

/// A grid of function(x, y).
template <class Function>
UPLAND_HOT_LOOP auto generate(Size size, const Function& function) {
  auto grid = Grid<decltype(function(0, 0))>::unfilled(size);
  for (int y = 0; y < size.height; ++y) {
    auto* row = grid.row(y);
    for (int x = 0; x < size.width; ++x) row[x] = function(x, y);
  }
  return grid;
}

/// out[i] = function(in[i]...). Knowing that `out` overlaps nothing, the compiler can often take several at a time.
template <class Out, class Function, class... In>
UPLAND_HOT_LOOP void transform_samples(Out* __restrict out, int count, const Function& function, const In*... in) {
#pragma clang loop interleave(disable) unroll(disable)
  for (int i = 0; i < count; ++i) out[i] = function(in[i]...);
}

/// A grid of function(sample of each input), one sample at a time.
template <class Function, class First, class... Rest>
auto map_samples(const Function& function, const Grid<First>& first, const Grid<Rest>&... rest) {
  auto grid = Grid<decltype(function(first[0], rest[0]...))>::unfilled(first.size());
  transform_samples(grid.data(), grid.count(), function, first.data(), rest.data()...);
  return grid;
}

/// Replaces each sample by function(sample, sample of each other input), four at a time.
template <class Function, class... Rest>
void update_lanes(Heightfield& field, const Function& function, const Rest&... rest) {
  update_run(field.data(), field.count(), function, rest.data()...);
}

/// A grid of function(sample of each input), four at a time.
template <class Function, class... Rest>
Heightfield map_lanes(const Function& function, const Heightfield& first, const Rest&... rest) {
  Heightfield field = Heightfield::unfilled(first.size());
  transform_lanes(field.data(), field.count(), function, first.data(), rest.data()...);
  return field;
}

// Arithmetic sample by sample, on fields of one size.
Heightfield operator+(const Heightfield& a, const Heightfield& b);
Heightfield operator-(const Heightfield& a, const Heightfield& b);
Heightfield operator*(const Heightfield& a, const Heightfield& b);
Heightfield operator*(float scale, Heightfield field);
void operator+=(Heightfield& field, const Heightfield& other);
void operator-=(Heightfield& field, const Heightfield& other);
void operator*=(Heightfield& field, const Heightfield& other);
void operator+=(Heightfield& field, float amount);
void operator*=(Heightfield& field, float scale);
Heightfield min(const Heightfield& a, const Heightfield& b);
Heightfield max(const Heightfield& a, const Heightfield& b);
Heightfield abs(const Heightfield& field);

/// The part of `grid` that starts at (left, top). Samples outside it repeat its edge.
template <class T>
Grid<T> crop(const Grid<T>& grid, int left, int top, Size size) {
  const int first = std::clamp(-left, 0, size.width);
  const int last = std::clamp(grid.width() - left, first, size.width);
  Grid<T> part = Grid<T>::unfilled(size);
  for (int y = 0; y < size.height && size.width > 0; ++y) {
    T* row = part.row(y);
    std::fill(row, row + first, grid.clamped(0, top + y));
    std::copy_n(&grid.clamped(left + first, top + y), last - first, row + first);
    std::fill(row + last, row + size.width, grid.clamped(grid.width(), top + y));
  }
  return part;
}

/// Copies `part` into `grid` at (left, top). It must fit.
template <class T>
void paste(Grid<T>& grid, const Grid<T>& part, int left, int top) {
  for (int y = 0; y < part.height(); ++y) std::copy_n(part.row(y), part.width(), &grid(left, top + y));
}

/// Interpolates at a position counted in samples, which is clamped to the grid.
template <class T>
float bilinear(const Grid<T>& grid, float x, float y) {
  x = std::clamp(x, 0.0F, static_cast<float>(grid.width() - 1));
  y = std::clamp(y, 0.0F, static_cast<float>(grid.height() - 1));
  const int left = static_cast<int>(x);
  const int top = static_cast<int>(y);
  const int right = std::min(left + 1, grid.width() - 1);
  const int bottom = std::min(top + 1, grid.height() - 1);
  const float across = x - static_cast<float>(left);
  return mix(mix<float>(grid(left, top), grid(right, top), across),
             mix<float>(grid(left, bottom), grid(right, bottom), across), y - static_cast<float>(top));
}

/// The lowest and highest of some values. There is at least one.
UPLAND_HOT_LOOP inline Range min_max(std::span<const float> values) {
  const auto count = static_cast<int>(values.size());
  F4 low = load(values.data() + std::max(count - kLanes, 0), count);
  F4 high = low;
  for (const float *at = values.data(), *end = at + (count & -kLanes); at != end; at += kLanes) {
    low = min(low, load(at));
    high = max(high, load(at));
  }
  return {std::min({low[0], low[1], low[2], low[3]}), std::max({high[0], high[1], high[2], high[3]})};
}

inline Range min_max(const Heightfield& field) { return min_max(field.samples()); }

inline Heightfield to_unit_field(const ByteGrid& bytes) {
  return map_samples([](std::uint8_t level) { return from_byte(level); }, bytes);
}

UPLAND_HOT_LOOP inline ByteGrid to_byte_grid(const Heightfield& units) {
  ByteGrid bytes = ByteGrid::unfilled(units.size());
  std::uint8_t* to = bytes.data();
  for (const float *from = units.begin(), *end = units.end(); from < end; from += kLanes, to += kLanes)
    store_bytes(to, round_to_int(saturate(load(from)) * 255.0F));
  return bytes;
}

}  // namespace upland
