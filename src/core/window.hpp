#pragma once

#include <cstdint>

#include <glm/glm.hpp>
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
  /// From the first sample to the last, along the longer side.
  [[nodiscard]] double side() const { return spacing * (size.longer() - 1); }

  /// x() and y() by a sample's index in a grid of this size.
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

  /// Cuts the window into parts of at most `most` samples, row by row.
  [[nodiscard]] std::vector<Window> pieces(Size most) const {
    std::vector<Window> parts;
    for (int row = 0; row < size.height; row += most.height) {
      for (int column = 0; column < size.width; column += most.width)
        parts.push_back(
            part(column, row, {std::min(most.width, size.width - column), std::min(most.height, size.height - row)}));
    }
    return parts;
  }

  /// A window around `centre`, whose side() is `extent`.
  static Window centred(Size size, double extent, glm::dvec2 centre = {}) {
    const double spacing = extent / std::max(size.longer() - 1, 1);
    return {
        size, spacing, 0, 0, centre.x - 0.5 * spacing * (size.width - 1), centre.y - 0.5 * spacing * (size.height - 1)};
  }
};

/// Gives the heights on a window.
using HeightSource = std::function<Heightfield(const Window&)>;

struct Bounds {
  double west = 1e300, north = 1e300, east = -1e300, south = -1e300;

  static Bounds of(const Window& window) {
    return {window.x(0), window.y(0), window.x(window.size.width - 1), window.y(window.size.height - 1)};
  }
  static Bounds around(double x, double y, double reach) { return {x - reach, y - reach, x + reach, y + reach}; }
  [[nodiscard]] Bounds grown(double by) const { return {west - by, north - by, east + by, south + by}; }
  [[nodiscard]] Bounds shifted(double x, double y) const { return {west + x, north + y, east + x, south + y}; }
  [[nodiscard]] Bounds with(const Bounds& other) const {
    return {std::min(west, other.west), std::min(north, other.north), std::max(east, other.east),
            std::max(south, other.south)};
  }
  [[nodiscard]] Bounds within(const Bounds& other) const {
    return {std::max(west, other.west), std::max(north, other.north), std::min(east, other.east),
            std::min(south, other.south)};
  }
  [[nodiscard]] bool meets(const Bounds& other) const {
    return west <= other.east && east >= other.west && north <= other.south && south >= other.north;
  }
  [[nodiscard]] bool holds(const Bounds& other) const {
    return holds(other.west, other.north) && holds(other.east, other.south);
  }
  [[nodiscard]] double longer() const { return std::max(east - west, south - north); }
  /// A window on the lattice of `spacing` through the origin, that covers them with `border` samples to spare.
  [[nodiscard]] Window window(double spacing, int border) const {
    const auto first = [spacing](double position) { return floor_to_int64(position / spacing); };
    const auto count = [&](double from, double to) { return static_cast<int>(first(to) - first(from)) + 2; };
    return Window{{count(west, east), count(north, south)}, spacing, first(west), first(north)}.grown(border);
  }
  /// The samples of `whole` that lie within them. There may be none.
  [[nodiscard]] Window part_of(const Window& whole) const {
    const auto index = [&](double offset, int count) {
      return static_cast<int>(std::clamp(std::ceil(offset / whole.spacing), 0.0, 1.0 * count));
    };
    const int left = index(west - whole.x(0), whole.size.width);
    const int top = index(north - whole.y(0), whole.size.height);
    return whole.part(left, top,
                      {std::max(index(east - whole.x(0), whole.size.width) - left, 0),
                       std::max(index(south - whole.y(0), whole.size.height) - top, 0)});
  }
  [[nodiscard]] bool holds(double x, double y) const { return meets({x, y, x, y}); }
};

/// The samples of `part`, from a grid that lies on `whole`. Both windows are on one lattice.
template <class T>
Grid<T> crop(const Grid<T>& grid, const Window& whole, const Window& part) {
  return crop(grid, static_cast<int>(part.left - whole.left), static_cast<int>(part.top - whole.top), part.size);
}

template <class T>
void paste(Grid<T>& grid, const Window& whole, const Grid<T>& piece, const Window& part) {
  if (piece.empty()) return;
  paste(grid, piece, static_cast<int>(part.left - whole.left), static_cast<int>(part.top - whole.top));
}

/// Interpolates a field that lies on `window`, at a position.
template <class T>
float value_at(const Grid<T>& field, const Window& window, glm::dvec2 at) {
  return bilinear(field, static_cast<float>((at.x - window.x(0)) / window.spacing),
                  static_cast<float>((at.y - window.y(0)) / window.spacing));
}

}  // namespace upland
