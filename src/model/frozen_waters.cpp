#include <queue>
#include <set>

#include "core/digest.hpp"
#include "model/frozen_land.hpp"
#include "water/course.hpp"
#include "water/junctions.hpp"
#include "water/neighbours.hpp"
#include "water/watershed.hpp"
#include "works/earthworks.hpp"

namespace upland {

namespace {

/// How far a new shore lies from the water for each metre that the ground stands above it.
constexpr float kShoreRun = 3.0F;

/// Builds up a network in which every river has somewhere to go.
class WaterAdapter {
 public:
  explicit WaterAdapter(const EditedGround& ground) : ground_(ground), outlets_(ground.window.size) {
    for (int at = 0; at < outlets_.count(); ++at) {
      if (ground.heights[at] < ground.sea_level)
        outlets_[at] = {Ending::kSea, 0, ground.sea_level};
      else if (!lies_within(outlets_.size(), at, 1))
        outlets_[at] = {Ending::kEdge, 0, -INFINITY};
    }
  }

  /// Ground that has been raised out of it becomes its shore.
  void add_frozen(Lake lake) {
    for (int i = 0; i < lake.shore.count(); ++i) {
      const glm::dvec2 at(lake.window.x_of(i), lake.window.y_of(i));
      if (is_moved(at) && height_at(at) > lake.level)
        lake.shore[i] = std::max(lake.shore[i], std::min(kShoreRun * (height_at(at) - lake.level), shore_margin(lake)));
    }
    if (min_max(lake.shore).low < 0.0F) accept(std::move(lake));
  }

  void add_found(const Lake& lake) {
    const std::vector<int> wet = samples_in(lake);
    const auto is_free = [&](int at) { return ground_.is_moved[at] != 0 && outlets_[at].ending != Ending::kLake; };
    if (!wet.empty() && all_of(wet, is_free)) accept(lake);
  }

  /// Each stretch that is off the moved ground stays, and is a river of its own. The lowest comes first, so that the
  /// others can join it.
  void add_frozen(const River& river) {
    const auto is_on_moved = [this](const RiverPoint& point) { return is_moved(place_of(point)); };
    const std::vector<RiverPoint>& points = river.points;
    if (none_of(points, is_on_moved) && has_same_outlet(river)) {
      unchanged_.insert(river.id);
      return accept(river);
    }
    if (river.ending == Ending::kOxbow) return;
    std::uint64_t id = river.id;
    for (auto end = points.rbegin(); (end = std::find_if_not(end, points.rend(), is_on_moved)) != points.rend();) {
      const auto start = std::find_if(end, points.rend(), is_on_moved);
      River stretch{id, river.into, river.ending, {start.base(), end.base()}};
      if (stretch.points.size() > 1) {
        if (end != points.rbegin() || !find_outlet(stretch)) lead_on(stretch);
        accept(std::move(stretch));
        id = digest_of(id) >> 16;
      }
      end = start;
    }
  }

  void add_found(River river) {
    std::vector<RiverPoint>& points = river.points;
    const auto ends_here = [&](const RiverPoint& point) {
      return !is_moved(place_of(point)) || outlets_[sample_at(place_of(point))].level < INFINITY;
    };
    points.erase(std::find_if(points.begin(), points.end(), ends_here), points.end());
    if (river.ending == Ending::kOxbow || points.size() < 2 || points.back().width <= 0.0F) return;
    river.id = digest_of(river.id, waters.rivers.size()) >> 16;  // A frozen river may have the same spring.
    lead_on(river);
    accept(std::move(river));
  }

  Waters waters;

 private:
  struct Outlet {
    Ending ending = Ending::kRiver;
    std::size_t index = 0;   // Of the river or the lake.
    float level = INFINITY;  // Where there is none.
  };

  [[nodiscard]] int sample_at(glm::dvec2 at) const {
    const Window& window = ground_.window;
    const auto index = [&](double offset, int count) {
      return std::clamp(round_to_int(offset / window.spacing), 0, count - 1);
    };
    return index(at.y - window.y(0), window.size.height) * window.size.width +
           index(at.x - window.x(0), window.size.width);
  }
  [[nodiscard]] glm::dvec2 position(int sample) const {
    const Bounds& outline = ground_.outline;
    return {std::clamp(ground_.window.x_of(sample), outline.west, outline.east),
            std::clamp(ground_.window.y_of(sample), outline.north, outline.south)};
  }
  [[nodiscard]] bool is_moved(glm::dvec2 at) const { return ground_.is_moved[sample_at(at)] != 0; }
  [[nodiscard]] float height_at(glm::dvec2 at) const { return value_at(ground_.heights, ground_.window, at); }

  [[nodiscard]] std::vector<int> samples_in(const Lake& lake) const {
    std::vector<int> wet;
    for (int i = 0; i < lake.shore.count(); ++i) {
      if (lake.shore[i] < 0.0F) wet.push_back(sample_at({lake.window.x_of(i), lake.window.y_of(i)}));
    }
    return wet;
  }

  /// Whether what the river ran into is still there at its mouth. If that is now a stretch with another id, it is told
  /// so.
  bool find_outlet(River& river) const {
    if (has_same_outlet(river)) return true;
    const RiverPoint& mouth = river.points.back();
    for (const River& host : waters.rivers) {
      if (river.ending != Ending::kRiver || !host.bounds.holds(mouth.x, mouth.y)) continue;
      for (const Station& station : trace_river(host, Course::kChannel)) {
        if (glm::distance(station.at, place_of(mouth)) > station.width + 0.1 * ground_.window.spacing) continue;
        river.into = host.id;
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool has_same_outlet(const River& river) const {
    if (river.ending == Ending::kRiver) return unchanged_.count(river.into) > 0;
    return river.ending != Ending::kLake ||
           any_of(waters.lakes, [&](const Lake& lake) { return lake.id == river.into; });
  }

  /// The samples from `start` to the first water below `level` that a flood from there would reach.
  [[nodiscard]] std::vector<int> way_down(int start, float level) const {
    std::vector<int> before(outlets_.count(), -1);
    using Step = std::pair<float, int>;
    std::priority_queue<Step, std::vector<Step>, std::greater<>> lowest;
    int at = before[start] = start;
    while (outlets_[at].level > level) {
      visit_square(outlets_.size(), at, 1, [&](int next) {
        if (before[next] >= 0) return;
        before[next] = at;
        lowest.emplace(outlets_[next].level <= level ? -INFINITY : ground_.heights[next], next);
      });
      if (lowest.empty()) break;
      at = lowest.top().second;
      lowest.pop();
    }
    std::vector<int> way = {at};
    while (way.back() != start) way.push_back(before[way.back()]);
    return {way.rbegin(), way.rend()};
  }

  void lead_on(River& river) const {
    std::vector<RiverPoint>& points = river.points;
    std::vector<int> way =
        way_down(sample_at(place_of(points.back())), std::max(points.back().level, ground_.sea_level));
    const Outlet outlet = outlets_[way.back()];
    // A dammed river's way may lead back up its own valley. It then turns off where that way does.
    for (std::size_t step = way.size(); step-- > 0;) {
      const auto met = std::find_if(points.begin() + 1, points.end(), [&](const RiverPoint& own) {
        return glm::distance(place_of(own), position(way[step])) < ground_.window.spacing;
      });
      if (met == points.end()) continue;
      points.erase(met + 1, points.end());
      way.erase(way.begin(), way.begin() + static_cast<std::ptrdiff_t>(step));
      break;
    }
    std::array<std::vector<float>, 2> offsets;  // East and south of the last point.
    const glm::dvec2 from = place_of(points.back());
    for (const int axis : {0, 1}) {
      offsets[axis] = {0.0F};
      for (std::size_t step = 1; step < way.size(); ++step)
        offsets[axis].push_back(static_cast<float>((position(way[step]) - from)[axis]));
      smooth_values(offsets[axis], 2);
    }
    points.back().swing = points.back().fall = 0.0F;
    for (std::size_t step = 1; step < way.size(); ++step) {
      RiverPoint next = points.back();
      std::tie(next.x, next.y) = std::pair(from.x + offsets[0][step], from.y + offsets[1][step]);
      next.level = std::min(next.level, std::max(ground_.heights[way[step]], outlet.level));
      next.plain = std::min(next.plain, next.width);
      points.push_back(next);
    }
    river.ending = outlet.ending;
    river.into = outlet.ending == Ending::kLake ? waters.lakes[outlet.index].id : 0;
    if (outlet.ending == Ending::kRiver) join(river, waters.rivers[outlet.index], ground_.window.spacing);
    level_in_lakes(points, waters.lakes);
  }

  void accept(Lake lake) {
    for (const int at : samples_in(lake)) outlets_[at] = {Ending::kLake, waters.lakes.size(), lake.level};
    waters.lakes.push_back(std::move(lake));
  }

  void accept(River river) {
    measure_bounds(river);
    for (std::size_t i = 0; i < river.points.size() && river.ending != Ending::kOxbow; ++i) {
      const RiverPoint& point = river.points[i];
      Outlet& outlet = outlets_[sample_at(place_of(point))];
      if (outlet.level == INFINITY) outlet = {Ending::kRiver, waters.rivers.size(), point.level};
    }
    waters.rivers.push_back(std::move(river));
  }

  const EditedGround& ground_;
  Grid<Outlet> outlets_;
  std::set<std::uint64_t> unchanged_;  // The ids of those rivers.
};

}  // namespace

Waters adapt_frozen_waters(const Waters& frozen, const Waters& found, const EditedGround& ground) {
  WaterAdapter adapter(ground);
  for (const Lake& lake : frozen.lakes) adapter.add_frozen(lake);
  for (const Lake& lake : found.lakes) adapter.add_found(lake);
  // Each river comes after the one that it joins.
  for (const River& river : frozen.rivers) adapter.add_frozen(river);
  for (const River& river : found.rivers) adapter.add_found(river);
  return std::move(adapter.waters);
}

}  // namespace upland
