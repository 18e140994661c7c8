#pragma once

#include "core/window.hpp"
#include "project/recipe.hpp"

/// Ridge and river lines. Positions are in extents from the map's centre.
namespace upland {

struct LinePoint {
  float x = 0.0F;
  float y = 0.0F;
  float height = 0.0F;  // Of a ridge, from 0 to 1.
};

struct Line {
  bool is_river = false;
  std::vector<LinePoint> points;
};

std::vector<Line> read_lines(const Recipe& recipe);
Table lines_table(const std::vector<Line>& lines);

}  // namespace upland
