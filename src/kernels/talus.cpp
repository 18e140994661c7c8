#include "kernels/talus.hpp"

#include "kernels/stencil.hpp"

namespace upland {

void settle_talus(Heightfield& heights, float cell_size, const TalusOptions& options) {
  const float limit = std::tan(radians(options.angle_degrees)) * cell_size;
  for (int iteration = 0; iteration < options.iterations; ++iteration) {
    // Whether ground slides depends on its full slope, not its slope along the grid, or cones would become pyramids.
    const Heightfield excess = map_neighbourhoods(
        [limit](const Neighbourhood& n) {
          const F4 rise = sqrt(square(max(abs(n.east - n.centre), abs(n.west - n.centre))) +
                               square(max(abs(n.north - n.centre), abs(n.south - n.centre))));
          return 0.1F * (1.0F - limit / max(rise, splat(limit)));
        },
        heights);
    Heightfield next = heights;
    const auto exchange = [&](int from, int offset, int count) {
      const auto flux = [&](int at, int lanes) {
        return (load(&heights[at], lanes) - load(&heights[at + offset], lanes)) *
               (load(&excess[at], lanes) + load(&excess[at + offset], lanes));
      };
      for (int i = 0; i < count; i += kLanes)
        store(&next[from + i], load(&next[from + i], count - i) - flux(from + i, count - i), count - i);
      for (int i = 0; i < count; i += kLanes)
        store(&next[from + i + offset], load(&next[from + i + offset], count - i) + flux(from + i, count - i),
              count - i);
    };
    const int width = heights.width();
    for (int y = 0; y < heights.height(); ++y) {
      exchange(y * width, 1, width - 1);
      if (y + 1 < heights.height()) exchange(y * width, width, width);
    }
    heights = std::move(next);
  }
}

}  // namespace upland
