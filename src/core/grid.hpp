#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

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
  bool operator==(const Size&) const = default;
};

/// Samples on the corners of a grid, row by row. Row 0 is north, and x runs east.
template <class T>
class Grid {
 public:
  Grid() = default;
  explicit Grid(Size size, T fill = T{}) : size_(size), samples_(static_cast<std::size_t>(size.count()), fill) {}

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] int width() const { return size_.width; }
  [[nodiscard]] int height() const { return size_.height; }
  [[nodiscard]] int count() const { return size_.count(); }
  [[nodiscard]] bool empty() const { return samples_.empty(); }

  T& operator[](int index) { return samples_[index]; }
  const T& operator[](int index) const { return samples_[index]; }
  T& operator()(int x, int y) { return samples_[y * size_.width + x]; }
  const T& operator()(int x, int y) const { return samples_[y * size_.width + x]; }
  /// The nearest sample inside the grid.
  [[nodiscard]] const T& clamped(int x, int y) const {
    return (*this)(std::clamp(x, 0, size_.width - 1), std::clamp(y, 0, size_.height - 1));
  }

  T* row(int y) { return &(*this)(0, y); }
  [[nodiscard]] const T* row(int y) const { return &(*this)(0, y); }
  T* data() { return samples_.data(); }
  [[nodiscard]] const T* data() const { return samples_.data(); }
  [[nodiscard]] const std::vector<T>& samples() const { return samples_; }
  auto begin() { return samples_.begin(); }
  auto end() { return samples_.end(); }
  [[nodiscard]] auto begin() const { return samples_.begin(); }
  [[nodiscard]] auto end() const { return samples_.end(); }

  bool operator==(const Grid&) const = default;
  void fields(auto& archive) { archive(size_, samples_); }

 private:
  Size size_;
  std::vector<T> samples_;
};

using Heightfield = Grid<float>;
using ByteGrid = Grid<std::uint8_t>;

/// A grid of function(x, y).
template <class Function>
UPLAND_HOT_LOOP auto generate(Size size, const Function& function) {
  Grid<decltype(function(0, 0))> grid(size);
  for (int y = 0; y < size.height; ++y) {
    auto* row = grid.row(y);
    for (int x = 0; x < size.width; ++x) row[x] = function(x, y);
  }
  return grid;
}

/// A grid of function(sample of each input), one sample at a time.
template <class Function, class First, class... Rest>
UPLAND_HOT_LOOP auto map_samples(const Function& function, const Grid<First>& first, const Grid<Rest>&... rest) {
  Grid<decltype(function(first[0], rest[0]...))> grid(first.size());
  const int count = grid.count();
  for (int i = 0; i < count; ++i) grid[i] = function(first[i], rest[i]...);
  return grid;
}

/// Replaces each sample by function(sample, sample of each other input), four at a time.
template <class Function, class... Rest>
void update_lanes(Heightfield& field, const Function& function, const Rest&... rest) {
  transform_lanes(field.data(), field.count(), function, field.data(), rest.data()...);
}

/// A grid of function(sample of each input), four at a time.
template <class Function, class... Rest>
Heightfield map_lanes(const Function& function, const Heightfield& first, const Rest&... rest) {
  Heightfield field(first.size());
  transform_lanes(field.data(), field.count(), function, first.data(), rest.data()...);
  return field;
}

/// The part of `grid` that starts at (left, top). Samples outside it repeat its edge.
template <class T>
Grid<T> crop(const Grid<T>& grid, int left, int top, Size size) {
  const int first = std::clamp(-left, 0, size.width);
  const int last = std::clamp(grid.width() - left, first, size.width);
  Grid<T> part(size);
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

/// The lowest and highest sample of a grid that is not empty.
inline Range min_max(const Heightfield& field) {
  F4 low = splat(field[0]);
  F4 high = low;
  const int count = field.count();
  for (int i = 0; i < count; i += kLanes) {
    const F4 value = load(field.data() + i, count - i);
    low = min(low, value);
    high = max(high, value);
  }
  return {std::min({low[0], low[1], low[2], low[3]}), std::max({high[0], high[1], high[2], high[3]})};
}

inline Heightfield to_unit_field(const ByteGrid& bytes) {
  Heightfield units(bytes.size());
  std::transform(bytes.begin(), bytes.end(), units.data(), [](std::uint8_t level) { return from_byte(level); });
  return units;
}

inline ByteGrid to_byte_grid(const Heightfield& units) {
  ByteGrid bytes(units.size());
  const int count = units.count();
  for (int i = 0; i < count; i += kLanes) {
    const I4 levels = round_to_int(saturate(load(units.data() + i, count - i)) * 255.0F);
    for (int lane = 0; lane < std::min(kLanes, count - i); ++lane)
      bytes[i + lane] = static_cast<std::uint8_t>(levels[lane]);
  }
  return bytes;
}

}  // namespace upland
