#include "model/drawn_rivers.hpp"

#include "base/lines.hpp"

namespace upland {

std::vector<DrawnCourse> sink_drawn_rivers(Catchment& catchment, const Recipe& recipe, float wet_area) {
  const std::vector<Line> lines = read_lines(recipe);
  const Size size = catchment.window.size;
  const auto cells = static_cast<float>(size.longer() - 1);
  ByteGrid flow;
  cut_river_beds(catchment.ground, flow, lines, recipe);
  std::vector<DrawnCourse> courses;
  for (const Line& line : lines) {
    if (!line.is_river) continue;
    DrawnCourse& course = courses.emplace_back();
    for (const LinePoint& point : trace_line(line, 0.25F / cells)) {
      const auto nearest = [cells](float place, int count) {
        return std::clamp(round_to_int(place * cells + 0.5F * static_cast<float>(count - 1)), 0, count - 1);
      };
      const int at = nearest(point.y, size.height) * size.width + nearest(point.x, size.width);
      if (course.empty() || course.back() != at) course.push_back(at);
    }
    if (catchment.ground[course.front()] < catchment.ground[course.back()]) std::reverse(course.begin(), course.end());
    if (catchment.fixed.empty()) catchment.fixed = ByteGrid(size);
    for (const int at : course) {
      catchment.fixed[at] = 1;
      catchment.rain[at] += (at == course.front() ? 2.0F : 0.1F) *
                            std::min(wet_area, 0.05F * static_cast<float>(square(recipe.extent())));
    }
  }
  return courses;
}

void follow_course(Watershed& watershed, const DrawnCourse& course, int width) {
  Watershed free = watershed;
  if (watershed.is_open(course.back())) free.spread();
  const auto way_on = [&](int from) {
    DrawnCourse way = {from};
    while (watershed.is_open(way.back()) && free.next[way.back()] >= 0) way.push_back(free.next[way.back()]);
    return way;
  };
  const auto link = [&](const DrawnCourse& way) {
    for (std::size_t i = way.size() - 1; i > 0; --i) {
      if (watershed.is_open(way[i - 1]) && watershed.next[way[i]] >= 0) watershed.add_link(way[i - 1], way[i]);
    }
  };
  const DrawnCourse onward = way_on(course.back());
  const auto turn = std::find_if(course.begin(), course.end(), [&](int own) {
    return std::any_of(onward.begin(), onward.end(), [&](int at) {
      return square(at % width - own % width) + square(at / width - own / width) <= 4;
    });
  });
  link(way_on(*turn));
  link({course.begin(), turn + 1});
  link({course.rbegin(), std::make_reverse_iterator(turn)});
}

}  // namespace upland
