#include "project/lines.hpp"

namespace upland {

std::vector<Line> read_lines(const Recipe& recipe) {
  std::vector<Line> lines;
  float number = -1.0F;
  for (const Row& row : recipe->base.lines) {
    if (std::exchange(number, cell_number(row, 0)) != cell_number(row, 0))
      lines.push_back({cell_text(row, 1) == "river", {}});
    lines.back().points.push_back({cell_number(row, 2), cell_number(row, 3), cell_number(row, 4)});
  }
  return lines;
}

Table lines_table(const std::vector<Line>& lines) {
  const auto tidy = [](float value, double low, double high) {
    return std::clamp(std::round(value * 1e4) / 1e4, low, high);
  };
  Table table;
  double number = 0.0;
  for (const Line& line : lines) {
    for (const LinePoint& p : line.points)
      table.push_back({number, line.is_river ? "river" : "ridge", tidy(p.x, -0.5, 0.5), tidy(p.y, -0.5, 0.5),
                       tidy(p.height, 0, 1)});
    ++number;
  }
  return table;
}

}  // namespace upland
