#include "base/lines.hpp"

#include "kernels/resample.hpp"

namespace upland {
namespace {

float height_under(const Heightfield& heights, const LinePoint& point) {
  const auto scale = static_cast<float>(heights.size().longer() - 1);
  return bilinear(heights, point.x * scale + 0.5F * static_cast<float>(heights.width() - 1),
                  point.y * scale + 0.5F * static_cast<float>(heights.height() - 1));
}

/// Calls visit(x, y, distance / reach) for the samples within `reach` of `point`.
template <class Visit>
void visit_around(Size size, const LinePoint& point, float reach, const Visit& visit) {
  const auto scale = static_cast<float>(size.longer() - 1);
  const float cx = point.x * scale + 0.5F * static_cast<float>(size.width - 1);
  const float cy = point.y * scale + 0.5F * static_cast<float>(size.height - 1);
  const float radius = reach * scale;
  for (int y = std::max(round_to_int(cy - radius), 0); y <= std::min(round_to_int(cy + radius), size.height - 1); ++y) {
    for (int x = std::max(round_to_int(cx - radius), 0); x <= std::min(round_to_int(cx + radius), size.width - 1);
         ++x) {
      const float distance = length(static_cast<float>(x) - cx, static_cast<float>(y) - cy) / radius;
      if (distance < 1.0F) visit(x, y, distance);
    }
  }
}

/// The river from its higher end, with each point's height set to a bed that falls by at least `fall` in all.
std::vector<LinePoint> falling_bed(const Heightfield& heights, const Line& line, float step, float depth, float fall) {
  std::vector<LinePoint> bed = trace_line(line, step);
  if (height_under(heights, bed.front()) < height_under(heights, bed.back())) std::reverse(bed.begin(), bed.end());
  float level = height_under(heights, bed.front());
  for (LinePoint& point : bed)
    point.height = level =
        std::min(level - fall / static_cast<float>(bed.size()), height_under(heights, point) - depth);
  return bed;
}

/// Shapes the ground within `reach` of the bed into a valley that meets the old ground at its rim.
void sink_valley(Heightfield& heights, const std::vector<LinePoint>& bed, float reach, float floor_share) {
  Heightfield nearest(heights.size(), 1.0F);
  Heightfield levels(heights.size());
  for (const LinePoint& point : bed) {
    visit_around(heights.size(), point, reach, [&](int x, int y, float distance) {
      if (distance >= nearest(x, y)) return;
      nearest(x, y) = distance;
      levels(x, y) = point.height;
    });
  }
  update_lanes(
      heights,
      [&](F4 height, F4 distance, F4 level) {
        const F4 side = saturate((distance - floor_share) / (1.0F - floor_share));
        return distance < 1.0F ? mix(level, height, side * (2.0F - side)) : height;
      },
      nearest, levels);
}

}  // namespace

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

void shape_along_lines(Heightfield& base, const std::vector<Line>& lines, float sea_level) {
  const Heightfield ground = base;
  for (const Line& line : lines) {
    if (line.is_river) continue;
    for (const LinePoint& point : trace_line(line, 0.006F)) {
      visit_around(base.size(), point, 0.06F + 0.13F * point.height, [&](int x, int y, float distance) {
        base(x, y) = std::max(base(x, y), mix(ground(x, y), point.height,
                                              (1.0F - distance) * (1.0F - distance) * (1.0F + 0.8F * distance)));
      });
    }
  }
  for (const Line& line : lines) {
    if (!line.is_river) continue;
    std::vector<LinePoint> bed = falling_bed(base, line, 0.003F, 0.05F, 0.03F);
    for (LinePoint& point : bed)
      point.height = std::max(point.height, std::min(sea_level + 0.01F, height_under(base, point)));
    sink_valley(base, bed, 0.06F, 0.0F);
  }
}

void cut_river_beds(Heightfield& heights, ByteGrid& flow, const std::vector<Line>& lines, const Recipe& recipe) {
  const float cell = 1.0F / static_cast<float>(heights.size().longer() - 1);
  const float span = recipe.bounds().span();
  const float reach = std::max(0.014F, 4.0F * cell);
  for (const Line& line : lines) {
    if (!line.is_river) continue;
    const std::vector<LinePoint> bed = falling_bed(heights, line, 0.5F * cell, 0.004F * span, 0.002F * span);
    sink_valley(heights, bed, reach, 1.5F * cell / reach);
    if (flow.empty()) flow = ByteGrid(heights.size().at_most(1025));
    for (const LinePoint& point : bed) {
      visit_around(flow.size(), point, 1.2F / static_cast<float>(flow.size().longer()),
                   [&](int x, int y, float) { flow(x, y) = std::max(flow(x, y), to_byte(0.75F)); });
    }
  }
}

}  // namespace upland
