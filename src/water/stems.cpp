#include <deque>

#include "core/digest.hpp"
#include "core/hash.hpp"
#include "water/course.hpp"
#include "water/junctions.hpp"
#include "water/steps.hpp"

namespace upland {
namespace {

/// Points at even steps along the line, with its own two ends. A wide river needs fewer.
std::vector<RiverPoint> respaced(const std::vector<RiverPoint>& points, double step, const Hydrology& hydrology) {
  std::vector<RiverPoint> even = {points.front()};
  const auto stride = [&] { return std::max<double>(step, 1.5F * hydrology.river_width(even.back().area)); };
  double ahead = stride();
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const double run = glm::distance(place_of(points[i]), place_of(points[i + 1]));
    for (; ahead < run; ahead += stride()) even.push_back(blended(points[i], points[i + 1], ahead / run));
    ahead -= run;
  }
  if (even.size() > 1 && ahead > 0.5 * stride()) even.pop_back();
  even.push_back(points.back());
  return even;
}

/// Smooth noise from -1 to 1 on both axes, at a position counted in its own cells.
glm::dvec2 drift(std::uint32_t seed, glm::dvec2 at) {
  const glm::dvec2 corner = glm::floor(at);
  const glm::dvec2 eased = glm::smoothstep(0.0, 1.0, at - corner);
  const auto push = [&](int east, int south) {
    const std::uint32_t hash = hash_point(seed, floor_to_int64(corner.x) + east, floor_to_int64(corner.y) + south);
    return glm::dvec2(to_signed(hash), to_signed(hash << 12));
  };
  return glm::mix(glm::mix(push(0, 0), push(1, 0), eased.x), glm::mix(push(0, 1), push(1, 1), eased.x), eased.y);
}

/// Gives lines from a coarse grid the bends that it cannot hold. All move together, so none comes to cross another.
void wander(std::vector<RiverPoint>& points, const ValleyNet& net, bool holds_first, bool holds_last) {
  const Bounds& model = net.catchment.keep_out;
  const double cell = net.cell();
  for (std::size_t i = holds_first ? 1 : 0; i + (holds_last ? 1 : 0) < points.size(); ++i) {
    RiverPoint& point = points[i];
    const double outside =
        std::max({model.west - point.x, point.x - model.east, model.north - point.y, point.y - model.south});
    const glm::dvec2 at = place_of(point) / cell;
    const glm::dvec2 turned(0.8 * at.x + 0.6 * at.y, 0.8 * at.y - 0.6 * at.x);
    const glm::dvec2 push = (0.3 * drift(derive_seed(net.hydrology.seed, 5), turned / 1.2) +
                             0.13 * drift(derive_seed(net.hydrology.seed, 6), at / 0.47)) *
                            (cell * std::clamp(outside / (0.7 * cell), 0.0, 1.0));
    point.x += push.x;
    point.y += push.y;
  }
}

/// Levels for a river that may cut nothing. It ponds behind a low sill, and follows the ground over a higher one.
void lay_on_ground(std::vector<RiverPoint>& points, const Catchment& catchment, const std::vector<Lake>& lakes) {
  constexpr double kDeepestPond = 0.1;  // In cells.
  const auto deepest = static_cast<float>(kDeepestPond * catchment.window.spacing);
  for (std::size_t i = points.size() - 1; i-- > 0;) {
    const glm::dvec2 at = place_of(points[i]);
    const Lake* lake = find_where(lakes, [at](const Lake& own) { return shore_distance(own, at) < 0.0F; });
    const float ground = value_at(catchment.ground, catchment.window, at);
    points[i].level = lake != nullptr ? lake->level : std::clamp(points[i + 1].level, ground, ground + deepest);
  }
}

class StemDrawer {
 public:
  StemDrawer(const ValleyNet& net, const std::vector<Lake>& lakes)
      : net_(net), lakes_(lakes), donors_(net.next.size()) {
    for (const int at : net.order) {
      if (net.is_valley[at] != 0 && net.next[at] != at) donors_[net.next[at]].push_back({at, nullptr});
    }
    for (const Spring& spring : net.catchment.springs) donors_[spring.sample].push_back({-1, &spring});
  }

  std::vector<River> run() {
    for (const auto& [at, mouth] : net_.mouths) {
      for (const Donor& donor : donors_[at]) waiting_.push_back({donor, at, mouth.parent, mouth.parent == nullptr});
    }
    for (; !waiting_.empty(); waiting_.pop_front()) draw(waiting_.front());
    std::vector<River> all(std::make_move_iterator(rivers_.begin()), std::make_move_iterator(rivers_.end()));
    append(all, extras_);
    return all;
  }

 private:
  /// A sample, or else a spring.
  struct Donor {
    int sample;
    const Spring* spring;
  };
  struct Branch {
    Donor donor;
    int joint;
    const River* parent;
    bool ends_at_mouth;
  };

  [[nodiscard]] float area_of(const Donor& donor) const {
    return donor.spring != nullptr ? donor.spring->point.area : net_.area[donor.sample];
  }

  [[nodiscard]] RiverPoint point_at(int sample) const {
    const glm::dvec2 place = net_.place(sample);
    return {place.x, place.y, net_.level[sample], net_.area[sample]};
  }

  /// The river must be down at the sea by the coast, which may be much nearer than its mouth.
  void add_coast(std::vector<RiverPoint>& points, const Branch& branch) const {
    const float sea = net_.hydrology.sea_level;
    const RiverPoint last = point_at(branch.donor.sample);
    if (last.level <= sea) return;
    const Heightfield& ground = net_.catchment.ground;
    const float above = std::max(ground[branch.donor.sample], last.level) - sea;
    points.push_back(blended(last, points[0], std::clamp(above / (above + sea - ground[branch.joint]), 0.05F, 0.95F)));
    points.back().level = std::max(sea - 0.1F, points[0].level);
  }

  /// Finer rungs may move the coast out a little, so a bed is carried on into deeper water.
  void add_outfall(std::vector<RiverPoint>& points, int mouth) const {
    const Heightfield& ground = net_.catchment.ground;
    const int width = ground.width();
    int deepest = mouth;
    for (int i = 0; i < 25 && lies_within(ground.size(), mouth, 4); ++i) {
      const int at = mouth + (i / 5 - 2) * width + i % 5 - 2;
      if (ground[at] < ground[deepest]) deepest = at;
    }
    if (deepest == mouth) return;
    const glm::dvec2 place = net_.place(deepest);
    points.insert(points.begin(), {place.x, place.y, points[0].level, points[0].area});
  }

  void draw(const Branch& branch) {
    River river;
    std::vector<RiverPoint> points = {point_at(branch.joint)};
    points[0].area = area_of(branch.donor);
    bool holds_last = false;
    if (branch.parent != nullptr && net_.next[branch.joint] == branch.joint) {
      const RiverPoint& mouth = net_.mouths.at(branch.joint).point;
      points.insert(points.begin(), {mouth.x, mouth.y, points[0].level, points[0].area});
      points[1].level = mix(points[0].level, net_.level[branch.donor.sample], 0.6F);
    } else if (branch.ends_at_mouth) {
      const Mouth& mouth = net_.mouths.at(branch.joint);
      holds_last = mouth.ending != Ending::kLake;
      if (holds_last) std::tie(points[0].x, points[0].y) = std::pair(mouth.point.x, mouth.point.y);
      if (mouth.point.area > 0.0F) points[0].area = mouth.point.area;
      river.ending = mouth.ending;
      river.into = mouth.into;
    }
    if (branch.ends_at_mouth && river.ending == Ending::kSea && branch.donor.spring == nullptr) {
      add_coast(points, branch);
      if (net_.catchment.detail == 1 && !net_.catchment.keeps_ground) add_outfall(points, branch.joint);
    }
    std::vector<Branch> sides;
    Donor at = branch.donor;
    for (; at.spring == nullptr;) {
      points.push_back(point_at(at.sample));
      const std::vector<Donor>& donors = donors_[at.sample];
      if (donors.empty()) break;
      const auto main = std::max_element(donors.begin(), donors.end(),
                                         [&](const Donor& a, const Donor& b) { return area_of(a) < area_of(b); });
      for (const Donor& donor : donors) {
        if (&donor != &*main) sides.push_back({donor, at.sample, nullptr, false});
      }
      at = *main;
    }
    if (at.spring != nullptr) points.push_back(at.spring->point);
    river.id = at.spring != nullptr ? at.spring->id : feature_id(net_.catchment.window, at.sample, 0);
    if (river.ending == Ending::kEdge) river.into = digest_of(river.id) >> 16;
    std::reverse(points.begin(), points.end());
    // A stub beside a larger valley would only be a notch in its side.
    if (at.spring == nullptr && points.size() < 4 && sides.empty() && branch.parent != nullptr &&
        net_.area[at.sample] >= net_.catchment.valley_area && !is_in_lake(lakes_, place_of(points[0])))
      return;
    river.points = std::move(points);
    lay_out(river, branch.parent, at.spring != nullptr, holds_last);
    rivers_.push_back(std::move(river));
    parents_[&rivers_.back()] = branch.parent;
    for (Branch& side : sides) {
      side.parent = &rivers_.back();
      waiting_.push_back(side);
    }
  }

  void lay_out(River& river, const River* parent, bool has_spring, bool holds_last) {
    const Catchment& catchment = net_.catchment;
    std::vector<RiverPoint>& points = river.points;
    smooth_line(points, 2, [](std::size_t) { return 1.0; });
    const double step = net_.cell() / static_cast<double>(catchment.detail);
    points = respaced(points, step, net_.hydrology);
    if (catchment.detail > 1) {
      wander(points, net_, has_spring, holds_last);
      // A finer grid finds the streams that feed its head.
      for (std::size_t i = 0; i < std::min<std::size_t>(points.size() - 1, 8) && !has_spring; ++i)
        points[i].area *= 0.3F + 0.0875F * static_cast<float>(i);
    }
    if (parent != nullptr) {
      river.ending = Ending::kRiver;
      join(river, *parent, step);
      const std::pair ends(points.front(), points.back());
      for (const River* larger = parent; larger != nullptr; larger = parents_[larger])
        come_down_to_plain(points, *larger, step);
      for (RiverPoint& point : points) point.level = std::max(point.level, ends.second.level);
      if (has_spring) points.front() = ends.first;
    }
    if (catchment.keeps_ground) {
      lay_on_ground(points, catchment, lakes_);
    } else {
      for (std::size_t i = 1; i < points.size(); ++i) points[i].level = std::min(points[i].level, points[i - 1].level);
      level_in_lakes(points, lakes_);
    }
    give_forms(river, net_, lakes_, extras_);
  }

  const ValleyNet& net_;
  const std::vector<Lake>& lakes_;
  std::vector<std::vector<Donor>> donors_;
  std::deque<Branch> waiting_;
  std::deque<River> rivers_;  // Their children point to them.
  std::map<const River*, const River*> parents_;
  std::vector<River> extras_;
};

}  // namespace

std::vector<River> draw_stems(const ValleyNet& net, const std::vector<Lake>& lakes) {
  return StemDrawer(net, lakes).run();
}

}  // namespace upland
