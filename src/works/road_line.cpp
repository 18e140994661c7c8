#include "core/error.hpp"
#include "core/text.hpp"
#include "works/bridges.hpp"
#include "works/earthworks.hpp"
#include "works/layout.hpp"
#include "works/surfaces.hpp"

namespace upland {
namespace {

/// The search keeps this much of the grade in hand, for smoothing shortens the way and the ground has finer forms.
constexpr float kGradeUsed = 0.88F;
constexpr float kRiverToll = 6.0F;
constexpr float kLakeToll = 40.0F;

std::string percent(double grade) { return to_text(100.0 * grade, 2) + "%"; }

/// The height of the last site that `at` is on, or within `margin` of.
std::optional<float> site_height(const Works& works, glm::dvec2 at, double margin) {
  for (auto site = works.lines.rbegin(); site != works.lines.rend(); ++site) {
    if (site->is("site") && site->bounds.holds(at.x, at.y) && distance_outside(site->layer->path(), at) <= margin)
      return site->line[0].height;
  }
  return std::nullopt;
}

void add_water_tolls(RoadGround& ground, const Surroundings& around) {
  const Window& window = ground.window;
  const WaterSet waters = around.waters(Bounds::of(window));
  const Grid<Nearness> near =
      find_nearness(reaches_within(waters, Bounds::of(window), Course::kChannel, window.spacing), window,
                    [&](const Reach&, const Station& end) {
                      return Influence{0.5F * end.width, static_cast<float>(window.spacing), 0.0F};
                    });
  for (int i = 0; i < near.count(); ++i) {
    if (near[i].reach >= 0) ground.tolls[i] = kRiverToll;
    if (ground.heights[i] > around.sea_level) continue;
    ground.heights[i] = around.sea_level;
    ground.tolls[i] = kLakeToll;
  }
  for (const auto& region : waters) {
    for (const Lake& lake : region->lakes) {
      for (int i = 0; i < near.count() && Bounds::of(lake.window).meets(Bounds::of(window)); ++i) {
        if (shore_distance(lake, {window.x_of(i), window.y_of(i)}) < window.spacing) ground.tolls[i] = kLakeToll;
      }
    }
  }
}

RoadGround road_ground(const Window& window, const Surroundings& around, const Works& works) {
  RoadGround ground{window, around.coarse(window), Heightfield(window.size)};
  add_water_tolls(ground, around);
  for (const Work& site : works.lines) {
    if (!site.is("site")) continue;
    if (!site.bounds.meets(Bounds::of(window))) continue;
    const Heightfield outside = distances_outside(site.layer->path(), window);
    const float height = site.line[0].height;
    for (int i = 0; i < outside.count(); ++i) {
      const float out = outside[i] - static_cast<float>(window.spacing);
      ground.heights[i] =
          height + eased_within(ground.heights[i] - height, bank_allowance(out, kSiteSlope, 4.0F, 0.0F));
      if (out < 0.0F) ground.tolls[i] = -1.0F;
    }
  }
  for (int i = 0; i < ground.tolls.count() && around.edge; ++i) {
    if (!around.edge->holds(window.x_of(i), window.y_of(i))) ground.tolls[i] = kLakeToll;
  }
  return ground;
}

/// Keeps the road off the way that it has come by, but for its last few steps.
void close_way(RoadGround& ground, const Path& way) {
  const Window& window = ground.window;
  for (const glm::dvec2 at : way) {
    const Window part = Bounds::around(at.x, at.y, window.spacing).part_of(window);
    if (glm::distance(at, way.back()) > 3.0 * window.spacing)
      paste(ground.tolls, window, Heightfield(part.size, kLakeToll), part);
  }
}

struct RoadWay {
  Path steps;                      // The search's.
  std::vector<std::size_t> stops;  // The index of each of the layer's points among them.
  float end_above_ground;
};

RoadWay find_way(const Road& road, const Surroundings& around, const Works& works) {
  const Path points = road.points;
  const auto height_at = [&](glm::dvec2 at) {
    const Window window = Bounds::around(at.x, at.y, 0.0).window(around.extent / 256.0, 1);
    return site_height(works, at, 0.0)
        .value_or(std::max(value_at(around.coarse(window), window, at), around.sea_level));
  };
  Path way = {points[0]};
  std::vector<std::size_t> stops = {0};
  RoadLeg leg{{}, {points[0], height_at(points[0])}, {}, 0.0F, kGradeUsed * static_cast<float>(road.max_grade)};
  leg.width = static_cast<float>(1.15 * road.width + around.extent / 500.0);
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (points[i] == way.back()) continue;
    leg.from = leg.to;
    leg.to = {points[i], height_at(points[i])};
    const double apart = glm::distance(points[i], way.back());
    const double needed = std::abs(leg.to.z - leg.from.z) / leg.grade;
    std::vector<glm::dvec3> found;
    // It looks close by first, and then farther afield with deeper earthworks. Failing that, it ends in a cutting: a
    // sharp summit has no room for bends.
    const bool is_last = i + 1 == points.size();
    const bool is_free = !site_height(works, points[i], 0.0);
    for (int attempt = 0; attempt < (is_last && is_free ? 3 : 2) && found.empty(); ++attempt) {
      const double boldness = std::min(attempt, 1);
      const double room = std::min((boldness + 1.0) * std::max({0.4 * apart, 0.2 * needed, 8.0 * road.width}),
                                   std::max(0.6 * around.extent, apart));
      Bounds bounds = bounds_of({way.back(), points[i]}).grown(room);
      if (around.edge) bounds = bounds.within(around.edge->with(bounds_of(points)));
      const double step = std::max({1.0 * leg.width, bounds.longer() / 130.0});
      RoadGround ground = road_ground(bounds.window(step, 1), around, works);
      close_way(ground, way);
      leg.deepest = static_cast<float>((10.0 + 0.6 * step) * (1.0 + 1.5 * boldness));
      leg.slack = is_free && (!is_last || attempt == 2) ? (attempt == 0 ? 0.2F : 0.5F) * leg.deepest : 0.0F;
      found = find_road(ground, leg);
    }
    if (found.empty()) {
      throw Error("it cannot keep to a grade of " + percent(road.max_grade) + " from point " + std::to_string(i) +
                  " to point " + std::to_string(i + 1) + ", which are " + to_text(apart, 0) +
                  " m apart and differ by " + to_text(std::abs(leg.to.z - leg.from.z), 0) +
                  " m in height. Raise max_grade, or move the points.");
    }
    append(way, found);
    stops.push_back(way.size() - 1);
    leg.to = found.back();
    leg.heading = glm::normalize(way.back() - way[way.size() - 2] + 1e-9);
  }
  return {way, stops, static_cast<float>(leg.to.z - height_at(way.back()))};
}

/// Takes out the search's wobble without drawing its hairpins in (Taubin, "A Signal Processing Approach to Fair Surface
/// Design"), and gives even steps of at most `step`.
Path faired(Path way, const std::vector<std::size_t>& stops, double step) {
  for (int pass = 0; pass < 12; ++pass) {
    const Path before = way;
    for (std::size_t i = 1; i + 1 < way.size(); ++i) {
      if (!std::binary_search(stops.begin(), stops.end(), i))
        way[i] += (0.5 * (before[i - 1] + before[i + 1]) - before[i]) * (pass % 2 == 0 ? 0.5 : -0.52);
    }
  }
  way.erase(std::unique(way.begin(), way.end()), way.end());
  return flattened(curve_through(way, step));
}

/// The heights that a road may have at each place. Any that is narrowed narrows the rest, by the grade.
class Profile {
 public:
  Profile(const Path& line, float grade)
      : rises_(line.size()), low_(line.size(), -INFINITY), high_(line.size(), INFINITY) {
    for (std::size_t i = 1; i < line.size(); ++i)
      rises_[i] = grade * static_cast<float>(glm::distance(line[i], line[i - 1]));
  }

  /// Comes as near to `wanted` as it can, and returns by how much it misses.
  float confine(std::size_t at, Range wanted) {
    const Range kept = {std::clamp(wanted.low, low_[at], high_[at]), std::clamp(wanted.high, low_[at], high_[at])};
    for (const int way : {-1, 1}) {
      Range reach = kept;
      for (std::size_t i = at; i < low_.size() && (i == at || reach.low > low_[i] || reach.high < high_[i]); i += way) {
        low_[i] = std::max(low_[i], reach.low);
        high_[i] = std::max(std::min(high_[i], reach.high), low_[i]);
        const float rise = rises_[std::min(way > 0 ? i + 1 : i, rises_.size() - 1)];
        reach = {reach.low - rise, reach.high + rise};
      }
    }
    return std::max({wanted.low - kept.low, kept.high - wanted.high, 0.0F});
  }

  /// Midway between the highest road that is all cutting, and the lowest that is all embankment.
  [[nodiscard]] std::vector<float> along(std::vector<float> ground) const {
    smooth_values(ground, 12);
    for (std::size_t i = 0; i < ground.size(); ++i) ground[i] = std::clamp(ground[i], low_[i], high_[i]);
    std::vector<float> cut = ground;
    std::vector<float> filled = ground;
    for (std::size_t i = 1; i < ground.size(); ++i) {
      cut[i] = std::min(cut[i], cut[i - 1] + rises_[i]);
      filled[i] = std::max(filled[i], filled[i - 1] - rises_[i]);
    }
    for (std::size_t i = ground.size() - 1; i > 0; --i) {
      cut[i - 1] = std::min(cut[i - 1], cut[i] + rises_[i]);
      filled[i - 1] = std::max(filled[i - 1], filled[i] - rises_[i]);
    }
    for (std::size_t i = 0; i < ground.size(); ++i) ground[i] = 0.5F * (cut[i] + filled[i]);
    // Its crests and dips are rounded. A mean over neighbours that are weighted by their nearness steepens nothing.
    for (int pass = 0; pass < 16; ++pass) {
      for (std::size_t i = 1; i + 1 < ground.size(); ++i) {
        const float between = mix(ground[i - 1], ground[i + 1], rises_[i] / (rises_[i] + rises_[i + 1] + 1e-20F));
        ground[i] = std::clamp(0.5F * (ground[i] + between), low_[i], high_[i]);
      }
    }
    return ground;
  }

 private:
  std::vector<float> rises_;  // The most from the place before.
  std::vector<float> low_, high_;
};

/// The height of an earlier road's bed, if `at` is on one.
std::optional<float> road_height(const Works& works, glm::dvec2 at, double margin) {
  for (const Work& road : works.lines) {
    if (!road.is("road")) continue;
    if (!road.bounds.holds(at.x, at.y)) continue;
    double least = 0.5 * road.layer->number("width") + margin;
    std::optional<float> found;
    for (std::size_t i = 1; i < road.line.size(); ++i) {
      const WorkPoint& from = road.line[i - 1];
      const WorkPoint& to = road.line[i];
      const double share = nearest_share(at, from.at, to.at);
      if (const double gap = glm::distance(at, glm::mix(from.at, to.at, share)); gap < least)
        std::tie(least, found) = std::pair(gap, mix(from.height, to.height, static_cast<float>(share)));
    }
    if (found) return found;
  }
  return std::nullopt;
}

}  // namespace

std::vector<WorkPoint> lay_out_road(const Road& road, const Surroundings& around, const Works& works) {
  const auto [way, stops, end_above_ground] = find_way(road, around, works);
  const double step = std::max({0.6 * road.width, around.extent / 1500.0, length_of(way) / 20000.0, 1.0});
  const Path line = faired(way, stops, step);
  const std::vector<Surroundings::Spot> spots = around.spots(line);

  // Vectors are rounded to the centimetre, and must not seem too steep for that.
  Profile profile(line, static_cast<float>(std::max(0.975 * road.max_grade - 0.016 / step, 0.9 * road.max_grade)));
  const double margin = 1.5 * around.spacing;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const std::optional<float> site = site_height(works, line[i], margin);
    if (site && profile.confine(i, {*site, *site}) > 0.5F) {
      throw Error("it cannot keep to a grade of " + percent(road.max_grade) +
                  " between the sites that it crosses. Raise max_grade, or add a point that leads it round them.");
    }
  }
  const std::vector<float> over_water = bridge_heights(line, spots);
  std::vector<float> ground(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) {
    ground[i] = std::max(spots[i].ground, over_water[i]);
    if (const std::optional<float> other = road_height(works, line[i], margin)) profile.confine(i, {*other, *other});
  }
  ground.back() += end_above_ground;
  for (const std::size_t end : {std::size_t{0}, line.size() - 1}) profile.confine(end, {ground[end], ground[end]});
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (std::isfinite(over_water[i])) profile.confine(i, {over_water[i], INFINITY});
  }
  const std::vector<float> heights = profile.along(ground);

  std::vector<float> reaches;
  for (std::size_t i = 0; i < line.size(); ++i) {
    float deepest = 0.0F;
    for (std::size_t k = i - std::min<std::size_t>(i, 4); k < std::min(i + 5, line.size()); ++k)
      deepest = std::max(deepest, std::abs(heights[k] - spots[k].ground));
    reaches.push_back(static_cast<float>(8.0 + 2.0 * road.width + 3.0 * around.spacing) + 3.5F * deepest / kCutSlope);
  }
  smooth_values(reaches, 6);
  std::vector<WorkPoint> points;
  points.reserve(line.size());
  for (std::size_t i = 0; i < line.size(); ++i) points.push_back({line[i], heights[i], reaches[i]});
  return points;
}

}  // namespace upland
