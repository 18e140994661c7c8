#include "water/cut_out.hpp"

#include "core/digest.hpp"
#include "core/polyline.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

RiverPoint point_between(const RiverPoint& from, const RiverPoint& to, double share) {
  if (share <= 0.0 || share >= 1.0) return share <= 0.0 ? from : to;
  RiverPoint point = blended(from, to, share);
  for (const auto field : {&RiverPoint::width, &RiverPoint::plain, &RiverPoint::swing, &RiverPoint::phase})
    point.*field = mix(from.*field, to.*field, static_cast<float>(share));
  return point;
}

/// Each keeps the river's id.
void add_stretches(std::vector<River>& rivers, const River& river, const Bounds& bounds) {
  bool is_within = false;
  for (std::size_t i = 0; i + 1 < river.points.size(); ++i) {
    const RiverPoint& from = river.points[i];
    const RiverPoint& to = river.points[i + 1];
    const auto [enters, leaves] = shares_within(place_of(from), place_of(to), bounds);
    if (enters < leaves) {
      if (!is_within) rivers.emplace_back(river).points = {point_between(from, to, enters)};
      rivers.back().points.push_back(point_between(from, to, leaves));
    }
    const bool was_within = is_within || enters < leaves;
    is_within = enters < leaves && leaves >= 1.0;
    if (was_within && !is_within && river.ending != Ending::kOxbow)
      std::tie(rivers.back().ending, rivers.back().into) = std::pair(Ending::kEdge, 0);
  }
}

/// Gives each stretch an id of its own, and leads each tributary to the one that it meets.
void name_stretches(std::vector<River>& rivers) {
  const std::vector<std::uint64_t> whole = mapped(rivers, &River::id);
  for (std::size_t i = 0; i < rivers.size(); ++i) {
    if (index_of(whole, whole[i]) < i) rivers[i].id = digest_of(whole[i], i) >> 16;
  }
  for (River& river : rivers) {
    if (river.ending != Ending::kRiver) continue;
    const auto distance = [&](const River& host) -> double {
      if (whole[&host - rivers.data()] != river.into) return INFINITY;
      return distance_to_path(mapped(host.points, place_of), place_of(river.points.back()));
    };
    const River& host = least_by(rivers, distance);
    std::tie(river.ending, river.into) =
        std::isfinite(distance(host)) ? std::pair(Ending::kRiver, host.id) : std::pair(Ending::kEdge, std::uint64_t{});
  }
}

/// One that runs over the edge ends a little way out.
Lake cut_out(Lake lake, const Bounds& bounds, glm::dvec2 middle) {
  const double margin = shore_margin(lake) + lake.window.spacing;
  const Bounds kept = Bounds::of(lake.window).within(bounds.grown(2.0 * margin));
  const Window window =
      Bounds{kept.west - middle.x, kept.north - middle.y, kept.east - middle.x, kept.south - middle.y}.window(
          lake.window.spacing, 0);
  lake.window.origin_x -= middle.x;
  lake.window.origin_y -= middle.y;
  lake.shore = reproject(lake.shore, lake.window, window);
  lake.window = window;
  for (int i = 0; i < lake.shore.count(); ++i) {
    const double out = std::max(std::abs(window.x_of(i)) - (bounds.east - middle.x),
                                std::abs(window.y_of(i)) - (bounds.south - middle.y));
    if (out > 0.0) lake.shore[i] = std::max(lake.shore[i], static_cast<float>(out - margin));
  }
  return lake;
}

}  // namespace

Waters cut_out_waters(const WaterSet& waters, const Bounds& bounds) {
  const glm::dvec2 middle(0.5 * (bounds.west + bounds.east), 0.5 * (bounds.north + bounds.south));
  Waters own;
  for (const auto& region : waters) {
    for (const River& river : region->rivers) {
      if (river.bounds.meets(bounds)) add_stretches(own.rivers, river, bounds);
    }
    for (const Lake& lake : region->lakes) {
      if (Bounds::of(lake.window).meets(bounds)) own.lakes.push_back(cut_out(lake, bounds, middle));
    }
  }
  std::erase_if(own.lakes, [](const Lake& lake) { return min_max(lake.shore).low >= 0.0F; });
  name_stretches(own.rivers);
  for (River& river : own.rivers) {
    for (RiverPoint& point : river.points)
      std::tie(point.x, point.y) = std::pair(point.x - middle.x, point.y - middle.y);
    measure_bounds(river);
  }
  return own;
}

}  // namespace upland
