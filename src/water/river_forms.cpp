#include "core/digest.hpp"
#include "core/hash.hpp"
#include "water/steps.hpp"

namespace upland {
namespace {

/// Along the valley, and to either side of it, in widths (Leopold and Wolman, "River Meanders").
constexpr float kMeanderLength = 11.0F;
constexpr float kWidestSwing = 3.3F;
/// A river can cut its plain back into ground that stands this many of its depths above the valley's floor. Where its
/// width times Hydrology::floors is over kPlaningWidth metres, that grows as their square.
constexpr float kBluffDepths = 2.5F;
constexpr float kPlaningWidth = 13.0F;
/// A smaller river builds no delta.
constexpr float kDeltaWidth = 13.0F;

float luck_of(const River& river, std::size_t index, std::uint32_t use) {
  return to_unit(hash_point(static_cast<std::uint32_t>(river.id), static_cast<std::int64_t>(index), use));
}

float run_between(const RiverPoint& from, const RiverPoint& to) {
  return static_cast<float>(glm::distance(place_of(from), place_of(to))) + 1e-3F;
}

/// How far the ground on one side of a point stays low enough for the river to plane it, as a share of `aside`.
float room_beside(const RiverPoint& point, glm::dvec2 aside, const ValleyNet& net) {
  constexpr int kSteps = 4;
  const Catchment& catchment = net.catchment;
  const auto ground = [&](int step) {
    return value_at(catchment.ground, catchment.window, place_of(point) + aside * (1.0 * step / kSteps));
  };
  const float reach = kBluffDepths * river_depth(point.width);
  const float power = square(std::max(net.hydrology.floors * point.width / kPlaningWidth, 1.0F));
  const float bluff = std::min(ground(0), point.level + reach) + reach * power;
  for (int step = 0; step < kSteps; ++step) {
    const float from = ground(step);
    if (const float to = ground(step + 1); to > bluff)
      return (static_cast<float>(step) + saturate((bluff - from) / std::max(to - from, 1e-3F))) / kSteps;
  }
  return 1.0F;
}

/// From 0 where the river is steep or in a gorge, to 1 where it has room to lay its whole plain.
std::vector<float> find_openness(const std::vector<RiverPoint>& points, const ValleyNet& net) {
  const Catchment& catchment = net.catchment;
  std::vector<float> open(points.size());
  for (std::size_t i = 0; i < points.size() && !catchment.keeps_ground; ++i) {
    const RiverPoint& above = points[i - std::min<std::size_t>(i, 2)];
    const RiverPoint& below = points[std::min(i + 2, points.size() - 1)];
    const float run = run_between(above, below);
    const double reach = std::max(1.5F * net.cell() / static_cast<float>(catchment.detail), 5.0F * points[i].width);
    const glm::dvec2 aside = right_of(place_of(below) - place_of(above)) * (reach / run);
    const float room = room_beside(points[i], aside, net) * room_beside(points[i], -aside, net);
    const float gradient = (above.level - below.level) / run;
    // A sluggish river makes more of what room it has.
    open[i] =
        smoothstep(0.06F, 0.008F, gradient) * mix(room, std::pow(room, 0.15F), smoothstep(0.012F, 0.005F, gradient));
    if (!catchment.fixed.empty())
      open[i] *= saturate(1.0F - 3.0F * value_at(catchment.fixed, catchment.window, place_of(points[i])));
  }
  for (int pass = 0; pass < 3; ++pass) {
    float before = open[0];
    for (std::size_t i = 1; i + 1 < open.size(); ++i)
      open[i] = 0.4F * open[i] + 0.3F * (std::exchange(before, open[i]) + open[i + 1]);
  }
  return open;
}

void wind(River& river, const std::vector<float>& open, const ValleyNet& net, const std::vector<Lake>& lakes) {
  std::vector<RiverPoint>& points = river.points;
  const Hydrology& hydrology = net.hydrology;
  const float winding = net.catchment.keeps_ground ? 0.1F * hydrology.winding : hydrology.winding;
  smooth_line(points, 6, [&](std::size_t i) {
    return open[i] * saturate(3.0F * points[i].width / run_between(points[i - 1], points[i]));
  });
  const float start = 600.0F * luck_of(river, 0, 0);
  for (std::size_t i = 0; i < points.size(); ++i) {
    RiverPoint& point = points[i];
    // A brook's bends are longer for its width.
    const float unit = point.width + 1.5F;
    point.phase =
        i == 0 ? start : points[i - 1].phase + 2.0F * kPi * run_between(points[i - 1], point) / (kMeanderLength * unit);
    const float freedom = saturate(2.0F * winding) *
                          mix(0.2F, 1.0F, saturate(open[i] * (0.6F + winding) + std::max(winding - 0.6F, 0.0F)));
    const std::size_t from_end = std::min(i, points.size() - 1 - i);
    const float swing = point.width > 0.0F ? kWidestSwing * unit * freedom * mix(0.75F, 1.15F, winding) : 0.0F;
    point.swing = is_in_lake(lakes, place_of(point)) ? 0.0F : swing * saturate(0.5F * static_cast<float>(from_end));
    const float floor = std::min(0.014F * hydrology.floors * std::sqrt(point.area), 5.0F * unit + 0.6F * net.cell());
    const float swell = 1.0F + 0.3F * std::sin(0.09F * point.phase) + 0.15F * std::sin(0.21F * point.phase);
    point.plain =
        0.5F * point.width + std::max(1.1F * point.swing + open[i] * point.width, floor * square(open[i]) * swell);
  }
}

/// A steep reach leaps where it crosses the top of a hard bed, and where it hangs above the valley that it joins.
void place_falls(River& river, const Hydrology& hydrology) {
  std::vector<RiverPoint>& points = river.points;
  const auto bed = [&](const RiverPoint& point) { return std::floor(point.level / (0.5F * hydrology.bed_thickness)); };
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const float drop = points[i].level - points[i + 1].level;
    const float gradient = drop / run_between(points[i], points[i + 1]);
    const bool hangs = river.ending == Ending::kRiver && i + 2 == points.size() && gradient > 0.15F;
    if (points[i].width > 0.0F && drop > 2.0F && (hangs || (gradient > 0.025F && bed(points[i]) != bed(points[i + 1]))))
      points[i].fall = std::min(0.85F, (8.0F + 2.0F * points[i].width) / drop);
  }
}

/// Lays a crescent across the valley from some of the widest bends, where the river once ran.
void leave_oxbows(const River& river, const Hydrology& hydrology, std::vector<River>& extras) {
  const std::vector<RiverPoint>& points = river.points;
  for (std::size_t i = 2; i + 3 < points.size(); ++i) {
    const RiverPoint& point = points[i];
    if (point.width < 5.0F || point.swing < 2.7F * point.width || point.level <= hydrology.sea_level) continue;
    if (luck_of(river, i, 1) > 0.035F * (points[i + 1].phase - point.phase) * std::min(2.0F * hydrology.lakes, 1.0F))
      continue;
    std::vector<Station> channel;
    for (std::size_t k = i - 2; k <= i + 2; ++k) trace_span(river, k, Course::kChannel, 0.0, channel);
    const Station middle = station_at(river, i, 0.5, Course::kValley);
    const glm::dvec2 ahead = glm::normalize(place_of(points[i + 1]) - place_of(point));
    const double side = station_at(river, i, 0.5, Course::kChannel).bend > 0.0F ? -1.0 : 1.0;
    const double radius = (1.7 + 0.7 * luck_of(river, i, 2)) * (point.width + 1.5);
    const double lean = luck_of(river, i, 3) - 0.5;
    River oxbow{digest_of(river.id, i) >> 16, 0, Ending::kOxbow, {}, {}};
    constexpr int kSteps = 10;
    for (int k = 0; k <= kSteps; ++k) {
      const double angle = lean + 4.4 * (1.0 * k / kSteps - 0.5);
      const glm::dvec2 at = middle.at +
                            right_of(ahead) * (side * (0.85 * point.swing + 1.25 * radius * std::cos(angle))) +
                            ahead * (radius * std::sin(angle));
      const float width =
          0.85F * point.width * std::sqrt(std::sin(kPi * (static_cast<float>(k) + 0.15F) / (kSteps + 0.3F)));
      oxbow.points.push_back({at.x, at.y, middle.level, 0.0F, width, 0.5F * width});
    }
    const auto touches = [&](const RiverPoint& own) {
      return any_of(channel, [&](const Station& station) {
        return glm::distance(station.at, place_of(own)) < 1.3 * point.width;
      });
    };
    if (any_of(oxbow.points, touches)) continue;
    measure_bounds(oxbow);
    extras.push_back(std::move(oxbow));
    i += 4;
  }
}

/// One arm of a delta, from `start` out to sea. Its floor is the land that it has built.
std::vector<RiverPoint> delta_arm(RiverPoint start, glm::dvec2 way, double turn, float reach, float sea_level) {
  constexpr int kSteps = 7;
  std::vector<RiverPoint> arm;
  RiverPoint point = start;
  point.swing = point.fall = 0.0F;
  for (int k = 1; k <= kSteps; ++k) {
    const float along = static_cast<float>(k) / kSteps;
    way = glm::normalize(way + right_of(way) * (turn * (k < 3 ? 0.4 : 0.0) + 0.22 * std::sin(1.3 * k + 5.0 * turn)));
    point.x += way.x * reach / kSteps;
    point.y += way.y * reach / kSteps;
    point.level = k == kSteps ? sea_level - 0.3F : mix(start.level, sea_level, along);
    point.plain = 0.5F * point.width + 0.3F * reach * std::sin(kPi * std::pow(along, 0.6F)) * (1.0F - 0.6F * along);
    arm.push_back(point);
  }
  return arm;
}

/// On a shallow coast a large river builds out a delta. Any other widens into an estuary.
void meet_sea(River& river, const ValleyNet& net, std::vector<River>& extras) {
  std::vector<RiverPoint>& points = river.points;
  const Catchment& catchment = net.catchment;
  const float sea = net.hydrology.sea_level;
  const auto apex = static_cast<std::size_t>(
      std::find_if(points.begin(), points.end() - 1, [sea](const RiverPoint& point) { return point.level <= sea; }) -
      points.begin());
  const RiverPoint last = points[apex];
  const glm::dvec2 way =
      glm::normalize(place_of(points.back()) - place_of(points[apex - std::min<std::size_t>(apex, 3)]) + 1e-6);
  const float reach = 13.0F * last.width;
  const auto is_shallow = [&](double turn) {
    const glm::dvec2 at = place_of(last) + (way + right_of(way) * turn) * (1.1 * reach);
    const float depth = sea - value_at(catchment.ground, catchment.window, at);
    return depth > 0.0F && depth < 0.25F * reach && Bounds::of(catchment.window).holds(at.x, at.y) &&
           !catchment.keep_out.grown(reach).holds(at.x, at.y);
  };
  if (last.width >= kDeltaWidth && !catchment.keeps_ground && !catchment.keeps_coast && apex + 6 > points.size() &&
      points.front().level > sea + 1.0F && is_shallow(-0.7) && is_shallow(0.0) && is_shallow(0.7)) {
    points.resize(apex + 1);
    for (RiverPoint& point : points) point.level = std::max(point.level, sea + 0.04F);
    points.back().plain += 0.1F * reach;
    const std::vector<RiverPoint> main = delta_arm(points.back(), way, 0.3 * (luck_of(river, 0, 4) - 0.5), reach, sea);
    append(points, main);
    for (std::size_t k = 0; k < 4; ++k) {
      RiverPoint start = points[apex + (k < 2 ? k : k + 1)];
      start.width *= k < 2 ? 0.55F : 0.35F;
      River arm{digest_of(river.id, ~k) >> 16,
                0,
                Ending::kSea,
                delta_arm(start, way, (k % 2 == 0 ? -1.0 : 1.0) * (0.8 + 0.5 * luck_of(river, k, 5)),
                          reach * (k < 2 ? 0.85F : 0.5F), sea),
                {}};
      arm.points.insert(arm.points.begin(), start);
      measure_bounds(arm);
      extras.push_back(std::move(arm));
    }
    return;
  }
  // Its bed shelves into the sea, however steeply the coast does.
  if (apex > 1 && points[apex - 1].level - sea < sea - last.level) points[apex - 1].level = sea - 0.05F;
  if (apex > 0 && last.level < sea)
    points[apex].level = std::max(last.level, sea - (points[apex - 1].level > sea ? 0.3F : 2.0F));
  float from_sea = 0.0F;
  for (std::size_t i = points.size() - 1; i > 0 && !catchment.keeps_ground; --i) {
    RiverPoint& point = points[i];
    if (point.level > sea) from_sea += run_between(point, points[std::min(i + 1, points.size() - 1)]);
    const float tide =
        smoothstep(14.0F * last.width + 1.0F, 0.0F, from_sea) * smoothstep(sea + 4.0F, sea + 0.5F, point.level);
    point.plain += 0.9F * tide * point.width;
    point.width *= 1.0F + 1.8F * tide * tide;
    point.swing *= 1.0F - 0.7F * tide;
  }
}

}  // namespace

bool is_in_lake(const std::vector<Lake>& lakes, glm::dvec2 at) {
  return any_of(lakes, [&](const Lake& lake) { return shore_distance(lake, at) < 0.0F; });
}

void give_forms(River& river, const ValleyNet& net, const std::vector<Lake>& lakes, std::vector<River>& extras) {
  for (RiverPoint& point : river.points) point.width = net.hydrology.river_width(point.area);
  wind(river, find_openness(river.points, net), net, lakes);
  if (!net.catchment.keeps_ground) place_falls(river, net.hydrology);
  if (river.ending == Ending::kSea) meet_sea(river, net, extras);
  measure_bounds(river);
  leave_oxbows(river, net.hydrology, extras);
}

}  // namespace upland
