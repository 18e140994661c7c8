#pragma once

#include <array>
#include <map>
#include <string>

#include "core/grid.hpp"

namespace upland {

/// The numbers in the header of one of Esri's grids, by their keys in lower case.
struct GridHeader {
  [[nodiscard]] bool has(const std::string& key) const { return numbers.count(key) > 0; }
  [[nodiscard]] double get(const std::string& key, double fallback) const {
    return has(key) ? numbers.at(key) : fallback;
  }

  /// It is placed by its south-west corner, by the sample there, or by its north-west sample.
  [[nodiscard]] std::array<double, 6> transform(Size size) const {
    const double east = get("dx", get("xdim", get("cellsize", 0.0)));
    const double south = get("dy", get("ydim", east));
    const double left = get("xllcorner", get("xllcenter", get("ulxmap", 0.5 * east)) - 0.5 * east);
    const double bottom = get("yllcorner", get("yllcenter", 0.5 * south) - 0.5 * south);
    return {left, east,  0.0, has("ulymap") ? get("ulymap", 0.0) + 0.5 * south : bottom + south * size.height,
            0.0,  -south};
  }

  std::map<std::string, double> numbers;
};

}  // namespace upland
