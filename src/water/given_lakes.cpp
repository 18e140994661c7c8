#include "water/given_lakes.hpp"

#include "core/limits.hpp"
#include "core/order.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "water/neighbours.hpp"
#include "water/network.hpp"

namespace upland {
namespace {

/// The heights of the samples that are just outside the lake, lowest first.
std::vector<float> heights_beside(const std::vector<int>& wet, const Heightfield& heights) {
  ByteGrid is_seen(heights.size());
  for (const int at : wet) is_seen[at] = 1;
  std::vector<float> beside;
  for (const int at : wet) {
    visit_square(heights.size(), at, 1, [&](int near) {
      if (std::exchange(is_seen[near], 1) == 0) beside.push_back(heights[near]);
    });
  }
  if (beside.empty()) beside = {heights[wet[0]]};
  std::sort(beside.begin(), beside.end());
  return beside;
}

}  // namespace

Lake trace_lake(const std::vector<int>& samples, const Window& window) {
  constexpr int kMargin = 6;              // Samples of dry land round it.
  constexpr double kMostSamples = 400.0;  // Along its shore's window.
  Bounds bounds;
  for (const int at : samples) bounds = bounds.with(Bounds::around(window.x_of(at), window.y_of(at), 0.0));
  const Window own = bounds.window(std::max(window.spacing, bounds.longer() / kMostSamples), kMargin);
  const Window part = bounds.grown((kMargin + 1) * own.spacing).part_of(window);
  Heightfield wet(part.size);
  for (const int at : samples)
    wet(at % window.size.width - static_cast<int>(part.left), at / window.size.width - static_cast<int>(part.top)) =
        1.0F;
  Heightfield shore = -static_cast<float>(part.spacing) * signed_distance(wet, 0.5F);
  // One that runs off the map ends a little way out.
  const Bounds known = Bounds::of(part);
  shore = reproject(shore, part, own, Interpolation::kBilinear);
  for (int i = 0; i < shore.count(); ++i) {
    const double x = own.x_of(i);
    const double y = own.y_of(i);
    const double out = std::max({known.west - x, x - known.east, known.north - y, y - known.south});
    if (out > 0.0) shore[i] = std::max(shore[i], static_cast<float>(out - own.spacing));
  }
  return {feature_id(window, samples[0], 1), 0.0F, 0.0F, own, shore};
}

std::vector<Lake> trace_lakes(const ByteGrid& mask, const Window& window) {
  const Areas areas = find_areas(mask, true);
  std::vector<std::vector<int>> pools(areas.list.size());
  for (int i = 0; i < mask.count(); ++i) {
    if (mask[i] != 0) pools[areas.ids[i]].push_back(i);
  }
  std::erase_if(pools, [](const auto& pool) { return pool.size() < 4; });
  put_in_order(pools, [](const auto& a, const auto& b) { return a.size() > b.size(); });
  pools.resize(std::min(pools.size(), limits::kMaxGivenLakes));
  return mapped(pools, [&](const std::vector<int>& pool) {
    Lake lake = trace_lake(pool, window);
    lake.depth = lake_depth(-min_max(lake.shore).low);
    return lake;
  });
}

std::vector<int> samples_in(const Lake& lake, const Window& window) {
  const Window part = Bounds::of(lake.window).grown(window.spacing).part_of(window);
  const auto index = [&](int i) {
    return static_cast<int>((part.top - window.top + i / part.size.width) * window.size.width + part.left -
                            window.left + i % part.size.width);
  };
  const Heightfield shore = reproject(lake.shore, lake.window, part, Interpolation::kBilinear);
  const float nearest = std::max(min_max(shore).low, 0.0F);
  std::vector<int> samples;
  for (int i = 0; i < shore.count(); ++i) {
    if (shore[i] <= nearest) samples.push_back(index(i));
  }
  return samples;
}

void open_lake_valleys(Heightfield& inland, const Window& window, const std::vector<Lake>& lakes) {
  constexpr int kTarnShare = 2000;  // One in this many samples. A smaller lake may lie high.
  constexpr float kFloor = 0.25F;   // The share of the distance that is left.
  constexpr double kSwing = 0.08;   // How far the valley bends, as a share of its length.
  const auto place = [&](int at) { return glm::dvec2(glm::ivec2(at % inland.width(), at / inland.width())); };
  std::vector<int> sea;
  for (int at = 0; at < inland.count(); ++at) {
    if (inland[at] <= 0.0F) sea.push_back(at);
  }
  ByteGrid floors(inland.size());
  for (const Lake& lake : lakes) {
    const std::vector<int> wet = samples_in(lake, window);
    if (sea.empty() || kTarnShare * std::ssize(wet) < inland.count()) continue;
    for (const int at : wet) floors[at] = 1;
    const glm::dvec2 from = place(least_by(wet, [&](int at) { return inland[at]; }));
    const glm::dvec2 way = place(least_by(sea, [&](int at) { return glm::distance(place(at), from); })) - from;
    const int steps = 1 + static_cast<int>(2.0 * glm::length(way));
    for (int step = 0; step <= steps; ++step) {
      const double share = 1.0 * step / steps;
      const glm::ivec2 at =
          glm::round(from + share * way + kSwing * std::sin(2.0 * kPi * share) * glm::dvec2(-way.y, way.x));
      if (floors.size().contains(at.x, at.y)) floors(at.x, at.y) = 1;
    }
  }
  if (!contains(floors, 1)) return;
  update_lanes(
      inland, [](F4 own, F4 out) { return min(own, kFloor * own + out); }, distance_to(floors));
}

void hollow_out(Heightfield& heights, const Window& window, const std::vector<Lake>& lakes, float reach) {
  constexpr float kBedSlope = 0.02F;
  const auto cell = static_cast<float>(window.spacing);
  for (const Lake& lake : lakes) {
    const std::vector<int> wet = samples_in(lake, window);
    const float level = heights_beside(wet, heights)[0];
    Heightfield marks(window.size);
    for (const int at : wet) marks[at] = 1.0F;
    // A pond has a small hollow.
    const float own_reach = std::min(reach + cell, cell * (3.0F + 2.0F * std::sqrt(static_cast<float>(wet.size()))));
    update_lanes(
        heights,
        [&](F4 height, F4 cells) {
          const F4 offshore = cell * cells;
          return offshore > 0.0F
                     ? level - min(kBedSlope * offshore, splat(lake.depth))
                     : min(height, mix(splat(level), height, smoothstep(0.0F, 1.0F, sqrt(-offshore / own_reach))));
        },
        signed_distance(marks, 0.5F));
  }
}

std::vector<Lake> fill_to_brim(std::vector<Lake> lakes, Heightfield& heights, const Window& window, float lowest) {
  for (Lake& lake : lakes) {
    const std::vector<int> wet = samples_in(lake, window);
    lake.level = std::max(heights_beside(wet, heights)[0], lowest);
    for (const int at : wet) heights[at] = lake.level;
  }
  return lakes;
}

}  // namespace upland
