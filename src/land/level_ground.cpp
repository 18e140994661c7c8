#include "land/surface.hpp"
#include "land/whole_rung.hpp"

#include "kernels/filters.hpp"
#include "land/placed_model.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

constexpr float kFloorSlope = 0.075F;

/// The highest surface under `heights` that rises by no more than `rise` from one sample to the next.
Heightfield gentle_floor(Heightfield heights, float rise) {
  constexpr std::array<std::array<int, 2>, 8> kSteps = {
      {{-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {-2, -1}, {2, -1}, {-1, -2}, {1, -2}}};
  const int width = heights.width();
  for (const int way : {1, -1}) {
    for (int step = 0; step < heights.count(); ++step) {
      const int i = way > 0 ? step : heights.count() - 1 - step;
      const int y = i / width;
      for (const auto [east, south] : kSteps) {
        heights[i] = std::min(heights[i], heights.clamped(i - y * width + way * east, y + way * south) +
                                              rise * length(static_cast<float>(east), static_cast<float>(south)));
      }
    }
  }
  return heights;
}

/// The share of the counted samples that will still be gentler than 10° when they have all their detail.
float level_share(const Rung& rung, const Heightfield& counted, const Surface& surface) {
  const Heightfield heights = surface.finished(rung.heights(), rung.window);
  const Heightfield level = map_lanes(
      [](F4 slope, F4 loose) { return smoothstep(0.02F, -0.02F, slope - mix(splat(0.11F), splat(0.15F), loose)); },
      blur(slopes(heights, rung.cell()), 0.6F), rung.looseness());
  double sum = 0.0;
  double count = 1e-9;
  for (int i = 0; i < level.count(); ++i) {
    sum += level[i] * counted[i];
    count += counted[i];
  }
  return static_cast<float>(sum / count);
}

}  // namespace

void widen_level_ground(Rung& rung, const Window& outline, const Ground& ground, const Surface& surface,
                        const Country& country) {
  // Dales and river banks will take some of it back, and more from a wider plain.
  const float wanted = std::min(country.level_ground * (1.08F + 0.08F * country.level_ground) + 0.025F, 1.0F);
  const Heightfield heights = rung.heights();
  const Heightfield shores = map_lanes([&](F4 water) { return max(water, splat(country.sea_level)); }, ground.water);
  const Heightfield counted = map_lanes(
      [&](F4 height, F4 outside) {
        return ((height > country.sea_level) & (outside <= rung.cell())) ? splat(1.0F) : F4{};
      },
      heights, distance_outside(outline, rung.window));
  if (level_share(rung, counted, surface) >= wanted) return;

  // Half of the work is done by burying the valleys, and half by cutting back their walls. The sea and the lowest
  // ground stay where they are.
  const float rise = kFloorSlope * rung.cell();
  const Heightfield dry = max(heights, shores);
  const Heightfield bed = blur(gentle_floor(dry, 0.7F * rise), 3.0F);
  const float lowest =
      min_max(map_lanes([](F4 height, F4 counts) { return counts > 0.0F ? height : splat(1e9F); }, dry, counted)).low;
  const Heightfield ceiling = blur(
      gentle_floor(
          map_lanes([&](F4 height, F4 shore) { return height <= max(shore, splat(lowest)) ? height : splat(1e9F); },
                    dry, shores),
          1.4F * rise),
      2.0F);
  const Heightfield above = heights - bed;
  const float summit = above[static_cast<int>(std::max_element(heights.begin(), heights.end()) - heights.begin())];
  const float tallest = std::max(min_max(above).high, 1e-6F);
  const Heightfield luck = rung_noise(country, rung.window, Use::kLobes, 90.0, 2);
  const Heightfield benches = rung_noise(country, rung.window, Use::kShore, 110.0, 2);
  const Heightfield swells = rung_noise(country, rung.window, Use::kFlows, 45.0, 2);
  const Heightfield walls = blur(above, 8.0F);
  const Heightfield headlands = ground.exposure.empty() ? Heightfield(heights.size()) : blur(ground.exposure, 10.0F);
  const auto planed = [&](float depth) {
    Heightfield floor = blur(map_lanes(
                                 [&](F4 level, F4 limit, F4 swell, F4 wall) {
                                   return max(level, min(level + 0.5F * depth + 4.0F * rise * swell +
                                                             0.15F * wall / (1.0F + abs(wall) / (100.0F * rise)),
                                                         limit));
                                 },
                                 bed, ceiling, swells, walls),
                             2.5F);
    // Two floors meet in a straight crease, which is worn round.
    update_lanes(
        floor,
        [rise](F4 own, F4 broad) { return 0.5F * (own + broad - sqrt(square(own - broad) + 0.1F * rise * rise)); },
        blur(floor, 10.0F));
    const float spared = smoothstep(tallest, 0.3F * tallest, depth);  // Sea cliffs go last.
    Rung land = rung;
    land.raise(map_lanes(
        [&](F4 own, F4 wander, F4 bench, F4 headland) {
          const F4 step = min(max(own - depth - 0.1F * tallest * (1.0F + wander), F4{}),
                              0.8F * depth * smoothstep(-0.15F, 0.45F, bench));
          const F4 cut = min(0.5F * depth * (1.0F + 0.6F * wander), max(own, F4{})) + 0.85F * step;
          // The slopes that are left steepen a little, to keep their summits.
          return -cut * (1.0F - spared * saturate(4.0F * headland)) *
                 smoothstep(std::max(summit, 3.0F * depth) + 1e-6F, 0.0F, max(own - depth, F4{}));
        },
        above, luck, benches, headlands));
    update_lanes(
        land.fill, [](F4 fill, F4 level, F4 height, F4 shore) { return height > shore ? max(fill, level) : fill; },
        floor, heights, shores);
    return land;
  };
  Range depths = {0.0F, 5.0F * tallest};
  for (int trial = 0; trial < 8; ++trial) {
    const float depth = mix(depths.low, depths.high, trial < 2 ? 0.25F : 0.5F);
    (level_share(planed(depth), counted, surface) >= wanted ? depths.high : depths.low) = depth;
  }
  rung = planed(depths.high);
  sink_flood_plains(rung, ground, country);
}

}  // namespace upland
