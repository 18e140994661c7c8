#include <queue>

#include "core/error.hpp"
#include "core/order.hpp"
#include "water/course.hpp"
#include "water/hydrology.hpp"
#include "water/junctions.hpp"
#include "water/neighbours.hpp"
#include "works/earthworks.hpp"
#include "works/layout.hpp"

namespace upland {
namespace {

constexpr float kLeastFall = 0.0005F;

struct Outlet {
  Ending ending = Ending::kEdge;
  std::uint64_t into = 0;
  glm::dvec2 at{};
  float level = -INFINITY;
};

/// For each sample, the water there that a river at `level` could run into.
std::vector<std::optional<Outlet>> find_outlets(const Patch& patch, const Surroundings& around, glm::dvec2 from,
                                                float level) {
  const Window& window = patch.window;
  std::vector<std::optional<Outlet>> outlets(window.size.count());
  const WaterSet waters = around.waters(Bounds::of(window));
  for (int i = 0; i < window.size.count(); ++i) {
    const glm::dvec2 at(window.x_of(i), window.y_of(i));
    if (around.edge && !around.edge->holds(at.x, at.y))
      outlets[i] = {Ending::kEdge, 0, at};
    else if (patch.heights[i] < around.sea_level - 0.5F)
      outlets[i] = {Ending::kSea, 0, at, around.sea_level - 0.3F};
  }
  const auto sample_at = [&](glm::dvec2 at) {
    return round_to_int((at.y - window.y(0)) / window.spacing) * window.size.width +
           round_to_int((at.x - window.x(0)) / window.spacing);
  };
  for (const auto& region : waters) {
    for (const River& river : region->rivers) {
      if (!river.bounds.meets(Bounds::of(window)) || river.ending == Ending::kOxbow ||
          river.points.back().width <= 0.0F)
        continue;
      const auto offer = [&](glm::dvec2 at, float own, float width) {
        if (width < 0.3F || own > level + kMostLift || own <= around.sea_level || !Bounds::of(window).holds(at.x, at.y))
          return;
        std::optional<Outlet>& held = outlets[sample_at(at)];
        if (!held || glm::distance(at, from) < glm::distance(held->at, from))
          held = {Ending::kRiver, river.id, at, own};
      };
      if (river.is_written_out) {
        for (const RiverPoint& own : river.points) offer(place_of(own), own.level, own.width);
      } else {
        for (const Station& own : trace_river(river, Course::kChannel)) offer(own.at, own.level, own.width);
      }
    }
  }
  for (const auto& region : waters) {
    for (const Lake& lake : region->lakes) {
      if (lake.level > level + kMostLift || !Bounds::of(lake.window).meets(Bounds::of(window))) continue;
      for (int i = 0; i < window.size.count(); ++i) {
        const glm::dvec2 at(window.x_of(i), window.y_of(i));
        if (shore_distance(lake, at) < 0.0F) outlets[i] = {Ending::kLake, lake.id, at, lake.level};
      }
    }
  }
  return outlets;
}

/// The way from the end of `line` to other water that needs the least digging (Dijkstra, "A Note on Two Problems in
/// Connexion with Graphs"). It does not turn back along the line. Nothing if there is none within `reach`.
std::optional<Outlet> lead_on(Path& line, float level, double reach, const Surroundings& around) {
  const glm::dvec2 from = line.back();
  const Window window = Bounds::around(from.x, from.y, reach).window(reach / 24.0, 0);
  const Patch patch = around.land.sample(window);
  const std::vector<std::optional<Outlet>> outlets = find_outlets(patch, around, from, level);
  const auto place = [&](int i) { return glm::dvec2(window.x_of(i), window.y_of(i)); };
  Heightfield tolls =
      map_samples([&](float ground) { return 1.0F + std::max(ground - level, 0.0F) / 2.0F; }, patch.heights);
  for (const glm::dvec2 at : line) {
    const Window part = Bounds::around(at.x, at.y, 1.5 * window.spacing).part_of(window);
    if (glm::distance(at, from) > 3.0 * window.spacing) paste(tolls, window, Heightfield(part.size, 1e4F), part);
  }
  const int start = round_to_int((from.y - window.y(0)) / window.spacing) * window.size.width +
                    round_to_int((from.x - window.x(0)) / window.spacing);
  std::vector<int> before(window.size.count(), -1);
  using Step = std::tuple<float, int, int>;
  std::priority_queue<Step, std::vector<Step>, std::greater<>> queue;
  for (queue.emplace(0.0F, start, start); !queue.empty();) {
    const auto [cost, at, last] = queue.top();
    queue.pop();
    if (before[at] >= 0) continue;
    before[at] = last;
    if (const std::optional<Outlet>& outlet = outlets[at]) {
      Path way;
      for (int back = before[at]; back != start; back = before[back]) way.push_back(place(back));
      for (std::size_t i = way.size(); i > 2; i -= 2) line.push_back(way[i - 2]);
      // A line that passes its mouth by a little stops there.
      while (line.size() > 2 && glm::dot(outlet->at - line.back(), line.back() - line[line.size() - 2]) < 0.0 &&
             glm::distance(outlet->at, line.back()) < 2.0 * window.spacing)
        line.pop_back();
      if (outlet->at != line.back()) line.push_back(outlet->at);
      return outlet;
    }
    visit_square(window.size, at, 1, [&, here = at, spent = cost](int next) {
      // Water prefers the lower of two ways that need no digging.
      const float climb =
          std::max(patch.heights[next] - patch.heights[here], 0.0F) / static_cast<float>(0.1 * window.spacing);
      if (before[next] < 0)
        queue.emplace(spent + (tolls[next] + climb) *
                                  static_cast<float>(glm::distance(place(next), place(here)) / window.spacing),
                      next, here);
    });
  }
  return std::nullopt;
}

/// For each point, the lowest level of the rivers that will join the line there.
std::vector<float> tributary_levels(const Path& line, double corridor, const Surroundings& around) {
  std::vector<float> levels(line.size(), INFINITY);
  const Bounds reach = bounds_of(line).grown(corridor);
  for (const Reach& own : reaches_within(around.waters(reach), reach, Course::kChannel, 0.5 * corridor)) {
    if (own.from.width <= 0.0F || own.river->ending == Ending::kOxbow) continue;
    const int nearest = index_of_least(line, [&](glm::dvec2 at) { return glm::distance(at, own.from.at); });
    if (glm::distance(line[nearest], own.from.at) < corridor)
      levels[nearest] = std::min(levels[nearest], own.from.level);
  }
  return levels;
}

/// Never above the ground, or any water that it crosses or takes in, and never rising.
std::vector<float> falling_levels(const Path& line, const Surroundings& around, float width) {
  const float bank = bank_height(width) + 0.2F;
  const std::vector<Surroundings::Spot> spots = around.spots(line);
  const std::vector<float> joining = tributary_levels(line, river_corridor(width, around), around);
  std::vector<float> levels;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const float own = std::min(std::isfinite(spots[i].water) ? spots[i].water : spots[i].ground - bank, joining[i]);
    const float fall = i > 0 ? kLeastFall * static_cast<float>(glm::distance(line[i], line[i - 1])) : 0.0F;
    const float carried =
        i > 0 ? std::min(levels.back(), std::max(levels.back() - fall, around.sea_level + 0.05F)) : own;
    // Only the sea itself takes it down to the sea's level.
    levels.push_back(
        std::min(spots[i].water == around.sea_level ? own - 0.3F : std::max(own, around.sea_level + 0.05F), carried));
  }
  smooth_values(levels, 4);
  // Smoothing lifts the foot of a steep reach, and no tributary may be lifted with it.
  float highest = INFINITY;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    highest = std::min(highest, std::max(joining[i], around.sea_level + 0.05F));
    levels[i] = std::min(levels[i], highest);
  }
  return levels;
}

}  // namespace

River lay_out_river(const Path& drawn, double drawn_width, float winding, const Surroundings& around) {
  const auto width = static_cast<float>(drawn_width);
  const double step = std::max({1.5 * drawn_width, 2.0 * around.spacing, length_of(drawn) / 2000.0});
  Path line = flattened(curve_through(drawn, step));
  line.erase(std::unique(line.begin(), line.end()), line.end());
  const std::vector<Surroundings::Spot> ends = around.spots({line.front(), line.back()});
  if (ends[0].ground < ends[1].ground) std::reverse(line.begin(), line.end());

  std::vector<float> levels = falling_levels(line, around, width);
  const auto salt =
      std::find_if(levels.begin(), levels.end(), [&](float level) { return level < around.sea_level - 0.2F; });
  if (salt == levels.begin()) throw Error("it lies wholly in the sea. Start it on land.");
  Outlet outlet{Ending::kSea, 0, {}, around.sea_level - 0.3F};
  if (salt != levels.end()) {
    line.resize(salt - levels.begin() + 1);
  } else {
    std::optional<Outlet> found;
    for (double reach = std::max(0.06 * around.extent, 8.0 * step); !found && reach < 5.0 * around.extent; reach *= 3.0)
      found = lead_on(line, levels.back(), reach, around);
    outlet = found.value_or(Outlet{});
    line = flattened(curve_through(line, 1.5 * step));
  }
  levels = falling_levels(line, around, width);
  if (std::isfinite(outlet.level)) {
    double run = 0.0;
    for (std::size_t i = line.size(); i-- > 0;) {
      levels[i] = std::clamp(levels[i], outlet.level, outlet.level + static_cast<float>(0.25 * run));
      if (i > 0) run += glm::distance(line[i], line[i - 1]);
    }
  }

  River river{0, outlet.into, outlet.ending};
  const double total = length_of(line);
  double run = 0.0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (i > 0) run += glm::distance(line[i], line[i - 1]);
    const auto from_end = static_cast<float>(std::min(run, total - run));
    const float swing = winding * width * smoothstep(0.0F, 6.0F * width, from_end);
    const float own = width * std::min(0.3F + static_cast<float>(run) / (5.0F * width), 1.0F);
    river.points.push_back({line[i].x, line[i].y, levels[i], 1e6F * std::pow(0.25F * width, 2.2F), own, own, swing,
                            static_cast<float>(run / (2.0 * width))});
  }
  measure_bounds(river);
  std::vector<Lake> lakes;
  for (const auto& region : around.waters(river.bounds)) {
    std::copy_if(region->lakes.begin(), region->lakes.end(), std::back_inserter(lakes), [&](const Lake& lake) {
      const RiverPoint* entry =
          find_where(river.points, [&](const RiverPoint& own) { return shore_distance(lake, place_of(own)) < 0.0F; });
      return entry != nullptr && entry->level > lake.level - kMostLift;
    });
  }
  level_in_lakes(river.points, lakes);
  // Its bends are written out, and its width is the stated one.
  std::vector<RiverPoint> points;
  for (const Station& own : trace_river(river, Course::kChannel, 0.5 * step))
    points.push_back({own.at.x, own.at.y, own.level, own.area, own.width, own.plain * own.swell});
  river.points = std::move(points);
  river.is_written_out = true;
  return river;
}

}  // namespace upland
