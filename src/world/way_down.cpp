#include "world/world.hpp"

namespace upland {
namespace {

struct RiverPlace {
  WaterSet waters;  // Keeps the river alive.
  const River* river = nullptr;
  std::size_t index = 0;
};

/// Among the points that pass test(river, point).
template <class Test>
RiverPlace nearest_place(WaterSet waters, glm::dvec2 at, double reach, const Test& test) {
  RiverPlace found{std::move(waters)};
  for (const auto& region : found.waters) {
    for (const River& river : region->rivers) {
      if (river.ending == Ending::kOxbow || !river.bounds.meets(Bounds::around(at.x, at.y, reach))) continue;
      for (std::size_t i = 0; i < river.points.size(); ++i) {
        const double distance = glm::distance(place_of(river.points[i]), at);
        if (distance < reach && test(river, river.points[i]))
          std::tie(reach, found.river, found.index) = std::tuple(distance, &river, i);
      }
    }
  }
  return found;
}

/// Where the water goes on from the end of a river.
RiverPlace place_after(Landscape& landscape, const River& river, double extent) {
  const glm::dvec2 end = place_of(river.points.back());
  const WaterSet waters = landscape.waters(Bounds::around(end.x, end.y, 0.0), extent / 256.0);
  if (river.ending != Ending::kLake)
    return nearest_place(waters, end, extent,
                         [&](const River& other, const RiverPoint&) { return other.id == river.into; });
  for (const auto& region : waters) {
    for (const Lake& lake : region->lakes) {
      if (lake.id != river.into) continue;
      return nearest_place(waters, end, 2.0 * extent, [&](const River& other, const RiverPoint& point) {
        return other.into != lake.id && point.level == lake.level && shore_distance(lake, place_of(point)) < 0.0F;
      });
    }
  }
  return {};
}

}  // namespace

std::vector<Station> way_down(Landscape& landscape, glm::dvec2 from, double extent, float sea_level) {
  constexpr int kMostRivers = 200;
  RiverPlace place;
  for (double reach = extent / 4.0; place.river == nullptr && reach <= 4.0 * extent; reach *= 4.0) {
    place = nearest_place(
        landscape.waters(Bounds::around(from.x, from.y, reach), reach / 16.0), from, reach,
        [&](const River&, const RiverPoint& point) { return point.width > 0.0F && point.level > sea_level; });
  }
  std::vector<Station> way;
  for (int count = 0; place.river != nullptr && count < kMostRivers; ++count) {
    const River& river = *place.river;
    for (std::size_t i = place.index; i < river.points.size(); ++i) {
      const RiverPoint& point = river.points[i];
      if (way.empty() || point.level <= way.back().level)
        way.push_back({place_of(point), point.level, point.area, point.width, point.plain});
      if (point.level <= sea_level) return way;
    }
    place = place_after(landscape, river, extent);
  }
  return way;
}

}  // namespace upland
