#include "kernels/drainage.hpp"

namespace upland {

Heightfield find_water_levels(const Heightfield& heights, const LakeOptions& options) {
  Heightfield levels(heights.size(), options.sea_level);
  if (options.fill <= 0.0F) return levels;
  const Heightfield filled = fill_hollows(heights, levels);
  ByteGrid unvisited =
      map_samples([](float top, float ground) -> std::uint8_t { return top > ground; }, filled, heights);
  const int width = heights.width();
  for (int start = 0; start < heights.count(); ++start) {
    if (unvisited[start] == 0) continue;
    std::vector<int> basin = {start};
    unvisited[start] = 0;
    float bottom = heights[start];
    for (std::size_t next = 0; next < basin.size(); ++next) {
      const int at = basin[next];
      bottom = std::min(bottom, heights[at]);
      for (const int neighbour : {at - 1, at + 1, at - width, at + width}) {  // No basin touches the outer ring.
        if (std::exchange(unvisited[neighbour], 0) != 0) basin.push_back(neighbour);
      }
    }
    if (filled[start] - bottom < options.min_depth || static_cast<int>(basin.size()) < options.min_samples) continue;
    for (const int at : basin) levels[at] = mix(bottom, filled[start], options.fill);
  }
  return levels;
}

}  // namespace upland
