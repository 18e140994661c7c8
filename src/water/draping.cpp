#include <map>

#include "kernels/resample.hpp"
#include "water/features.hpp"

namespace upland {
namespace {

/// A heightmap's shore may lie a little beyond a river's mouth. The line runs on to the nearest sample that is as low
/// as the `mouth`, and in its `lake` if it has one. If the samples are too coarse to show that water, it drops to it
/// where it is.
void reach_shore(std::vector<Station>& line, Station mouth, const LakeFeature* lake, const Heightfield& heights,
                 const Window& window) {
  constexpr double kFurthestCells = 3.0;
  const glm::dvec2 end = mouth.at;
  const Window near = Bounds::around(end.x, end.y, kFurthestCells * window.spacing).part_of(window);
  const Heightfield ground = crop(heights, window, near);
  double least = INFINITY;
  for (int i = 0; i < ground.count(); ++i) {
    const glm::dvec2 at(near.x_of(i), near.y_of(i));
    if (ground[i] <= mouth.level && glm::distance(at, end) < least &&
        (lake == nullptr || ring_holds(lake->outline[0], at)))
      std::tie(least, mouth.at) = std::pair(glm::distance(at, end), at);
  }
  (mouth.at == end ? line.back() : line.emplace_back()) = mouth;
}

}  // namespace

void drape(WaterFeatures& features, const Heightfield& heights, const Window& window) {
  std::vector<RiverFeature>& rivers = features.rivers;
  const std::vector<Station> mouths = mapped(rivers, [](const RiverFeature& river) { return river.line.back(); });
  std::map<std::pair<double, double>, float> lifted;  // By place, so that tributaries follow.
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (RiverFeature& river : rivers) {
      float downstream = -INFINITY;
      float found_downstream = INFINITY;
      for (auto point = river.line.rbegin(); point != river.line.rend(); ++point) {
        // In a survey, a river may run over a sill.
        float level = std::max({point->level, value_at(heights, window, point->at),
                                point->level >= found_downstream ? downstream : -INFINITY});
        if (const auto met = lifted.find({point->at.x, point->at.y}); met != lifted.end())
          level = std::max(level, met->second);
        found_downstream = std::exchange(point->level, downstream = level);
        if (level == found_downstream) continue;
        lifted[{point->at.x, point->at.y}] = level;
        has_changed = true;
      }
    }
  }
  for (std::size_t i = 0; i < rivers.size(); ++i) {
    RiverFeature& river = rivers[i];
    const LakeFeature* lake = find_where(features.lakes, [&](const LakeFeature& own) { return own.id == river.into; });
    if ((lake != nullptr || river.into == "sea") && river.line.back().level > mouths[i].level)
      reach_shore(river.line, mouths[i], lake, heights, window);
  }
}

}  // namespace upland
