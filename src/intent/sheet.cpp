#include "intent/sheet.hpp"

namespace upland {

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
