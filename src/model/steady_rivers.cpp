#include <set>

#include "core/polyline.hpp"
#include "model/model_rivers.hpp"
#include "water/course.hpp"
#include "water/junctions.hpp"

namespace upland {
namespace {

constexpr float kLevelWithin = 0.3F;  // In metres: a river and a lake that differ by less are one surface.

using Points = std::vector<RiverPoint>;

std::size_t nearest_point(const Points& points, glm::dvec2 at) {
  return index_of_least(points, [&](const RiverPoint& own) { return glm::distance(place_of(own), at); });
}

class CourseKeeper {
 public:
  CourseKeeper(const Waters& natural, const Heightfield& edited, const Window& window)
      : natural_(natural), edited_(edited), window_(window) {}

  void keep(Lake& lake) {
    const Lake* old = find_where(natural_.lakes, [&](const Lake& own) { return own.id == lake.id; });
    if (old == nullptr) return;
    const Window part = Bounds::of(old->window).grown(-0.7 * shore_margin(*old)).part_of(window_);
    const bool is_edited = part.size.count() > 0 && min_max(crop(edited_, window_, part)).high > 0.0F;
    if (!is_edited && std::abs(old->level - lake.level) <= 0.1 * window_.spacing) lake = *old;
    if (std::abs(lake.level - old->level) > kLevelWithin) relevelled_.push_back(old);
  }

  /// Gives the river the longest natural lower course that it follows. Returns whether there was one.
  bool keep(River& river, const std::vector<Lake>& lakes) {
    const River* best = nullptr;
    std::size_t count = 0;
    for (const River& old : natural_.rivers) {
      if (old.ending != river.ending || !old.bounds.meets(river.bounds)) continue;
      if (old.id == river.id && old.points == river.points) return false;
      if (const std::size_t shared = shared_points(old, river); shared > count)
        std::tie(best, count) = std::pair(&old, shared);
    }
    if (best == nullptr || count < std::min<std::size_t>(6, best->points.size())) return false;
    Points lower(best->points.end() - static_cast<std::ptrdiff_t>(count), best->points.end());
    Points& points = river.points;
    const std::size_t joint = nearest_point(points, place_of(lower[0]));
    // The river above is lifted to the joint, but a lake on it could not be.
    const auto is_drowned = [&](const Lake& lake) {
      return lake.level < lower[0].level - kLevelWithin &&
             any_of(std::span(points).first(joint),
                    [&](const RiverPoint& point) { return shore_distance(lake, place_of(point)) < 0.0F; });
    };
    if (any_of(lakes, is_drowned)) return false;
    points.resize(joint);
    if (points.size() > 1) {
      // The bends die away to either side of the joint, for their phases do not meet.
      for (std::size_t i = 0; i < 3; ++i) {
        if (i < lower.size()) lower[i].swing *= static_cast<float>(i) / 3.0F;
        if (i < points.size()) points[points.size() - 1 - i].swing *= static_cast<float>(i) / 3.0F;
      }
      for (RiverPoint& point : points) point.level = std::max(point.level, lower[0].level);
    } else {
      points.clear();
    }
    append(points, lower);
    append(kept_, lower);
    return true;
  }

  [[nodiscard]] bool is_on_kept_plain(const River& oxbow) const {
    const glm::dvec2 at = place_of(oxbow.points[oxbow.points.size() / 2]);
    if (kept_.empty() || oxbow.ending != Ending::kOxbow) return false;
    const RiverPoint& near = kept_[nearest_point(kept_, at)];
    return glm::distance(place_of(near), at) < 2.0F * near.plain;
  }

 private:
  /// How many points of `old`, from its mouth up, `river` agrees with.
  [[nodiscard]] std::size_t shared_points(const River& old, const River& river) const {
    const auto near = [&](const RiverPoint& point) { return 2.5 * window_.spacing + 2.0F * point.width; };
    const RiverPoint& mouth = old.points.back();
    // A tributary's mouth moves with the bends of the river that it joins.
    const double slack = old.id == river.id && river.ending == Ending::kRiver ? INFINITY : near(mouth);
    if (glm::distance(place_of(mouth), place_of(river.points.back())) > slack) return 0;
    std::size_t count = 0;
    for (bool has_met = false; count < old.points.size(); ++count) {
      const RiverPoint& point = old.points[old.points.size() - 1 - count];
      const RiverPoint& own = river.points[nearest_point(river.points, place_of(point))];
      const bool agrees = glm::distance(place_of(own), place_of(point)) < near(point) &&
                          std::abs(own.level - point.level) < 0.5 * window_.spacing && own.area < 1.6F * point.area &&
                          point.area < 1.6F * own.area;
      const bool is_edited =
          value_at(edited_, window_, place_of(point)) > 0.0F || any_of(relevelled_, [&](const Lake* lake) {
            return point.level == lake->level && shore_distance(*lake, place_of(point)) < window_.spacing;
          });
      if (is_edited || (!agrees && has_met)) return has_met ? count : 0;
      has_met = has_met || agrees;
      if (!has_met && count > 12) return 0;
    }
    return count;
  }

  const Waters& natural_;
  const Heightfield& edited_;
  Window window_;
  Points kept_;
  std::vector<const Lake*> relevelled_;  // Natural lakes that now have another level, which their rivers must follow.
};

void end_on(River& river, const River& host) {
  RiverPoint& end = river.points.back();
  const std::vector<Station> channel = trace_river(host, Course::kChannel);
  const Station& mouth = least_by(channel, [&](const Station& own) { return glm::distance(own.at, place_of(end)); });
  if (mouth.at == place_of(end) && mouth.level == end.level) return;
  if (mouth.at == place_of(river.points[river.points.size() - 2])) return;
  std::tie(end.x, end.y, end.level) = std::tuple(mouth.at.x, mouth.at.y, mouth.level);
  for (RiverPoint& point : river.points) point.level = std::max(point.level, mouth.level);
}

}  // namespace

void keep_courses(Waters& found, const Waters& natural, const Heightfield& edited, const Window& window) {
  CourseKeeper keeper(natural, edited, window);
  for (Lake& lake : found.lakes) keeper.keep(lake);
  // Each river comes after the one that it joins.
  std::vector<const River*> moved;
  for (River& river : found.rivers) {
    if (river.ending == Ending::kOxbow) continue;
    const Points before = river.points;
    const bool is_kept = keeper.keep(river, found.lakes);
    const auto host = find_where(found.rivers, [&](const River& own) { return own.id == river.into; });
    if (host != nullptr && (is_kept || contains(moved, host))) end_on(river, *host);
    if (river.points == before) continue;
    level_in_lakes(river.points, found.lakes);
    measure_bounds(river);
    moved.push_back(&river);
  }
  const auto is_on_kept_plain = [&](const River& oxbow) { return keeper.is_on_kept_plain(oxbow); };
  std::erase_if(found.rivers, is_on_kept_plain);
  for (const River& oxbow : natural.rivers) {
    const auto is_same = [&](const River& own) { return own.id == oxbow.id; };
    if (is_on_kept_plain(oxbow) && none_of(found.rivers, is_same)) found.rivers.push_back(oxbow);
  }
}

}  // namespace upland
