#pragma once

#include <cstdint>

#include "core/grid.hpp"

namespace upland {

/// A rectangle of samples on an endless regular lattice. Two windows on one lattice give a shared sample exactly
/// the same position, however far out it lies.
struct Window {
  Size size;
  double spacing = 1.0;
  std::int64_t left = 0;  // Lattice index of the first column.
  std::int64_t top = 0;
  double origin_x = 0.0;  // Position of lattice index 0.
  double origin_y = 0.0;

  [[nodiscard]] double x(int column) const { return origin_x + static_cast<double>(left + column) * spacing; }
  [[nodiscard]] double y(int row) const { return origin_y + static_cast<double>(top + row) * spacing; }
  /// The same, by a sample's index in a grid of this size.
  [[nodiscard]] double x_of(int sample) const { return x(sample % size.width); }
  [[nodiscard]] double y_of(int sample) const { return y(sample / size.width); }

  /// The window with `border` more samples on every side.
  [[nodiscard]] Window grown(int border) const {
    return {
        {size.width + 2 * border, size.height + 2 * border}, spacing, left - border, top - border, origin_x, origin_y};
  }

  /// A window on the lattice of `new_spacing` through the origin, that covers this one with `border` samples to spare.
  [[nodiscard]] Window covering(double new_spacing, int border) const {
    const auto first = [&](double position) { return floor_to_int64(position / new_spacing + 1e-6); };
    const auto count = [&](double from, double to) { return static_cast<int>(-first(-to) - first(from)) + 1; };
    return Window{
        {count(x(0), x(size.width - 1)), count(y(0), y(size.height - 1))}, new_spacing, first(x(0)), first(y(0))}
        .grown(border);
  }

  /// The samples from (column, row) on, `part_size` of them.
  [[nodiscard]] Window part(int column, int row, Size part_size) const {
    return {part_size, spacing, left + column, top + row, origin_x, origin_y};
  }

  /// A window centred on the origin, `extent` long on its longer side.
  static Window centred(Size size, double extent) {
    const double spacing = extent / std::max(size.longer() - 1, 1);
    return {size, spacing, 0, 0, -0.5 * spacing * (size.width - 1), -0.5 * spacing * (size.height - 1)};
  }
};

}  // namespace upland
