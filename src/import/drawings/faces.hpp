#pragma once
/// The areas that lines divide a picture into.

#include <map>

#include "import/drawings/scan.hpp"

namespace upland {

struct Face {
  std::map<int, int> borders;  // Their lengths, by neighbour.
  int perimeter = 0;
  int on_edge = 0;
  int count = 0;
  int rings = -1;
};

std::map<int, Face> measure_faces(const Grid<int>& ids);

}  // namespace upland
