#include "water/course.hpp"

#include "core/digest.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// How far from the valley's line anything of the river's lies.
double reach_of(const RiverPoint& point) { return std::max(point.plain, 1.5F * point.swing) + 3.0F * point.width; }

Bounds span_bounds(const RiverPoint& from, const RiverPoint& to) {
  const double bulge = 0.2 * (std::abs(to.x - from.x) + std::abs(to.y - from.y));
  return Bounds::around(from.x, from.y, 0.0)
      .with(Bounds::around(to.x, to.y, 0.0))
      .grown(bulge + std::max(reach_of(from), reach_of(to)));
}

glm::dvec2 unit_of(glm::dvec2 way) { return way / (glm::length(way) + 1e-12); }

glm::dvec2 heading_at(const std::vector<RiverPoint>& points, std::size_t index) {
  const glm::dvec2 here = place_of(points[index]);
  return unit_of(unit_of(here - place_of(points[index - (index > 0 ? 1 : 0)])) +
                 unit_of(place_of(points[std::min(index + 1, points.size() - 1)]) - here));
}

/// The share of a span that its fall takes.
double fall_span(const RiverPoint& from, const RiverPoint& to) {
  // A stream drops sheer. A river has worn its lip back, and goes down in a cascade.
  const double run =
      std::max(mix(0.35F, 0.95F, smoothstep(5.0F, 7.5F, to.width)) * (from.level - to.level), 0.3F * from.width);
  return std::clamp(run / (glm::distance(place_of(from), place_of(to)) + 1e-9), 0.02, 0.5);
}

/// Calls visit(river, first point, last point) for each run of spans that may come within `bounds`.
void visit_spans(const WaterSet& waters, const Bounds& bounds, Course course, double step,
                 const std::function<void(const River&, std::size_t, std::size_t)>& visit) {
  for (const auto& region : waters) {
    for (const River& river : region->rivers) {
      if (!river.bounds.meets(bounds) || (course == Course::kValley && river.ending == Ending::kOxbow)) continue;
      // Where the step is longer than the spans, several make one reach.
      const std::size_t spans = river.points.size() - 1;
      const double span = glm::distance(place_of(river.points[0]), place_of(river.points[1])) + 1e-9;
      const auto stride = static_cast<std::size_t>(std::clamp(step / span, 1.0, 16.0));
      for (std::size_t i = 0; i < spans; i += stride) {
        const std::size_t end = std::min(i + stride, spans);
        if (course == Course::kChannel && river.points[end].width <= 0.0F) continue;
        if (span_bounds(river.points[i], river.points[end]).meets(bounds)) visit(river, i, end);
      }
    }
  }
}

}  // namespace

Station between(const Station& from, const Station& to, double share) {
  const auto part = static_cast<float>(share);
  return {
      from.at + (to.at - from.at) * share, std::max(mix(from.level, to.level, part), std::min(from.level, to.level)),
      mix(from.area, to.area, part),       mix(from.width, to.width, part),
      mix(from.plain, to.plain, part),     mix(from.bend, to.bend, part),
      mix(from.swell, to.swell, part)};
}

RiverPoint blended(const RiverPoint& from, const RiverPoint& to, double share) {
  const auto part = static_cast<float>(share);
  return {mix(from.x, to.x, share), mix(from.y, to.y, share), std::max(mix(from.level, to.level, part), to.level),
          mix(from.area, to.area, part)};
}

Station station_at(const River& river, std::size_t index, double share, Course course) {
  const RiverPoint& from = river.points[index];
  const RiverPoint& to = river.points[index + 1];
  const double t = share;
  const auto part = static_cast<float>(t);
  const glm::dvec2 chord = place_of(to) - place_of(from);
  const double run = glm::length(chord);
  const glm::dvec2 first = heading_at(river.points, index);
  const glm::dvec2 last = heading_at(river.points, index + 1);
  const float leap = from.fall > 0.0F ? saturate(static_cast<float>((t - 0.5) / fall_span(from, to))) : 0.0F;
  Station station{
      place_of(from) + chord * (t * t * (3.0 - 2.0 * t)) + (first * (1.0 - t) - last * t) * (run * t * (1.0 - t)),
      std::max(mix(from.level, to.level, mix(part, leap, from.fall)), std::min(from.level, to.level)),
      mix(from.area, to.area, part), mix(from.width, to.width, part), mix(from.plain, to.plain, part)};
  if (t == 1.0) station = {place_of(to), to.level, to.area, to.width, to.plain};
  const double swing = t == 1.0 ? to.swing : mix(from.swing, to.swing, part);
  if (course == Course::kValley || swing <= 0.0) return station;
  // Nearly a sine-generated curve (Langbein and Leopold, "River Meanders: Theory of Minimum Variance"): a sine across
  // the valley, and one of half its length along it, which rounds the bends into loops. Slower waves make them uneven.
  const double even = mix<double>(from.phase, to.phase, t);
  const double phase = even + 0.8 * std::sin(0.37 * even) + 0.45 * std::sin(0.61 * even + 2.0);
  const double size = swing * (0.72 + 0.28 * std::sin(0.23 * even + 1.0));
  const double fullness = std::min(swing / (3.3 * station.width + 1e-6), 1.0);
  const glm::dvec2 ahead = unit_of(first + (last - first) * t);
  station.at += right_of(ahead) * (size * std::sin(phase) + 0.25 * swing * std::sin(0.29 * even + 4.0)) -
                ahead * (size * fullness * (0.3 * std::sin(2.0 * phase) + 0.16 * std::cos(2.0 * phase)));
  station.swell = static_cast<float>(1.0 + 0.16 * std::sin(1.13 * even) + 0.12 * std::sin(2.3 * phase + 1.0));
  station.bend = static_cast<float>(fullness * std::sin(phase));
  return station;
}

void trace_span(const River& river, std::size_t index, Course course, double step, std::vector<Station>& stations) {
  const RiverPoint& from = river.points[index];
  const RiverPoint& to = river.points[index + 1];
  const double swing = course == Course::kChannel ? std::max(from.swing, to.swing) : 0.0F;
  const double loops = std::sqrt(std::min(swing / (3.3 * to.width + 1e-6), 1.0));
  double pieces = std::max(river.is_written_out ? 1.0 : 4.0,
                           (1.6 + 2.4 * loops) * (to.phase - from.phase) * (swing > 0.0 ? 1.0 : 0.0));
  if (step > 0.0) pieces = std::min(pieces, (1.0 + loops) * glm::distance(place_of(from), place_of(to)) / step);
  const int count = std::clamp(static_cast<int>(std::ceil(pieces)), 1, 256);
  // A fall has a station at its lip and one at its foot.
  const double foot = from.fall > 0.0F ? 0.5 + 0.999 * fall_span(from, to) : 0.0;
  bool has_leapt = from.fall <= 0.0F;
  for (int piece = 0; piece <= count; ++piece) {
    const double share = 1.0 * piece / count;
    if (!has_leapt && share >= 0.5) {
      for (const double edge : {0.5, foot}) stations.push_back(station_at(river, index, edge, course));
      has_leapt = true;
    }
    if (piece < count && (share < 0.5 || share > foot)) stations.push_back(station_at(river, index, share, course));
  }
}

std::vector<Station> trace_river(const River& river, Course course, double step) {
  std::vector<Station> stations;
  for (std::size_t i = 0; i + 1 < river.points.size(); ++i) trace_span(river, i, course, step, stations);
  stations.push_back(station_at(river, river.points.size() - 2, 1.0, course));
  return stations;
}

std::vector<Reach> reaches_within(const WaterSet& waters, const Bounds& bounds, Course course, double step) {
  std::vector<Reach> reaches;
  std::vector<Station> stations;
  visit_spans(waters, bounds, course, step, [&](const River& river, std::size_t first, std::size_t last) {
    stations.clear();
    trace_span(river, first, course, step, stations);
    stations.push_back(station_at(river, last - 1, 1.0, course));
    for (Station& station : stations) station.width *= std::exchange(station.swell, 1.0F);
    for (std::size_t k = 0; k + 1 < stations.size(); ++k) reaches.push_back({stations[k], stations[k + 1], &river});
  });
  return reaches;
}

std::uint64_t digest_reaches(const WaterSet& waters, const Bounds& bounds, Course course, double step) {
  Digest digest;
  visit_spans(waters, bounds, course, step, [&](const River& river, std::size_t first, std::size_t last) {
    digest.add(static_cast<int>(river.ending)).add(river.is_written_out ? 1 : 0).add_number(river.depth);
    // The points to either side set its heading, and at an end there is none.
    const std::size_t from = first - (first > 0 ? 1 : 0);
    const std::size_t to = std::min(last + 1, river.points.size() - 1);
    digest.add(first - from).add(to - last);
    for (const RiverPoint& point : std::span(river.points).subspan(from, to - from + 1))
      digest.add(upland::as_bytes(std::span(&point, 1)).first(offsetof(RiverPoint, fall) + sizeof point.fall));
  });
  return digest.value();
}

void measure_bounds(River& river) {
  river.bounds = {};
  for (std::size_t i = 0; i + 1 < river.points.size(); ++i)
    river.bounds = river.bounds.with(span_bounds(river.points[i], river.points[i + 1]));
}

float shore_margin(const Lake& lake) {
  const Heightfield& shore = lake.shore;
  float margin = INFINITY;
  for (int x = 0; x < shore.width(); ++x) margin = std::min({margin, shore(x, 0), shore(x, shore.height() - 1)});
  for (int y = 0; y < shore.height(); ++y) margin = std::min({margin, shore(0, y), shore(shore.width() - 1, y)});
  return margin;
}

float shore_distance(const Lake& lake, glm::dvec2 at) {
  const Window& window = lake.window;
  if (!Bounds::of(window).holds(at.x, at.y)) return INFINITY;
  return value_at(lake.shore, window, at);
}

}  // namespace upland
