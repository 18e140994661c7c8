#include "base/lines.hpp"

#include "kernels/resample.hpp"

namespace upland {

std::vector<Line> read_lines(const Recipe& recipe) {
  std::vector<Line> lines;
  float number = -1.0F;
  for (const Row& row : recipe.table("base.lines")) {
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

std::vector<LinePoint> trace_line(const Line& line, float step) {
  const int last = static_cast<int>(line.points.size()) - 1;
  const auto at = [&](int i) { return line.points[std::clamp(i, 0, last)]; };
  std::vector<LinePoint> traced;
  for (int i = 0; i < last; ++i) {
    const int pieces = 1 + round_to_int(length(at(i + 1).x - at(i).x, at(i + 1).y - at(i).y) / step);
    for (int piece = 0; piece < pieces; ++piece) {
      const F4 weights = cubic_weights(static_cast<float>(piece) / static_cast<float>(pieces), Interpolation::kCubic);
      LinePoint point;
      for (int k = 0; k < 4; ++k) {
        const LinePoint p = at(i + k - 1);
        point = {point.x + weights[k] * p.x, point.y + weights[k] * p.y, point.height + weights[k] * p.height};
      }
      traced.push_back(point);
    }
  }
  traced.push_back(at(last));
  return traced;
}

}  // namespace upland
