#include "water/channels.hpp"

#include "water/hydrology.hpp"
#include "water/nearness.hpp"

namespace upland {
namespace {

float gradient_of(const Reach& reach) {
  return std::max(reach.from.level - reach.to.level, 0.0F) /
         static_cast<float>(glm::distance(reach.from.at, reach.to.at) + 1e-6);
}

/// A bed is at least this wide, or it would slip between the samples, and the river would lie under them.
float half_bed(float width, float cell) { return std::max(0.5F * width, 0.75F * cell); }

/// The heights that the ground beside a river must lie between.
Range bank_limits(const Nearness& near, const Station& nearest, float sea_level) {
  const float bank = bank_height(nearest.width);
  const float steep = steepening(near.fade);
  // The outside of a bend is undercut, and the inside has a bar.
  const float inside = saturate(-nearest.bend * std::copysign(1.0F, near.offset));
  const float bar = 0.75F * inside * nearest.width;
  const float bar_slope = 0.7F * bank / (nearest.width + 1.0F);
  const float past = std::max(near.out - bar, 0.0F);
  const float high = near.level + (bar_slope * near.out + near.carried * past) * steep;
  const float rim = std::min(0.8F * bar_slope * near.out + 0.4F * past, 0.6F * bank);
  const float low = near.level + rim - 0.5F * near.out * (steep - 1.0F);
  return {near.level > sea_level ? std::min(low, high) : -INFINITY, high};
}

float bed_height(const Nearness& near, const Station& nearest, float drawn_depth, float cell) {
  const float half = half_bed(nearest.width, cell);
  const float across = near.offset / half;
  // It is deepest towards the outside of a bend, where it has scoured a pool.
  const float pool = 1.0F + 0.5F * nearest.bend * across;
  return nearest.level - river_depth(nearest.width, drawn_depth) * (1.0F - across * across) * pool;
}

Current current_at(const Nearness& near, const Reach& reach, const Station& nearest) {
  const float speed = reach.river->ending == Ending::kOxbow ? 0.0F : river_speed(gradient_of(reach), nearest.width);
  const glm::vec2 way(reach.to.at - reach.from.at);
  const glm::vec2 velocity = way * (std::max(speed, 0.1F) / (glm::length(way) + 1e-9F));
  return {nearest.width, near.offset, nearest.level, velocity.x, velocity.y};
}

}  // namespace

Grid<Current> lay_water(Heightfield& heights, Heightfield& water, const Window& window, const WaterSet& waters,
                        std::optional<float> sea_level) {
  const bool shapes_ground = sea_level.has_value();
  const auto cell = static_cast<float>(window.spacing);
  const std::vector<LakeSample> lakes = lake_samples(waters, window);
  ByteGrid is_in_lake(lakes.empty() ? Size{} : window.size);
  for (const LakeSample& sample : lakes) {
    if (shapes_ground) heights[sample.index] = std::min(std::max(heights[sample.index], sample.low), sample.high);
    if (sample.shore < 0.0F) is_in_lake[sample.index] = 1;
  }
  const std::vector<Reach> reaches =
      reaches_within(waters, Bounds::of(window).grown(3.5 * cell + 3.0), Course::kChannel, 0.7 * cell);
  Grid<Current> currents(reaches.empty() || water.empty() ? Size{} : window.size);
  if (!reaches.empty()) {
    const auto nearness = find_near_samples(reaches, window, [cell](const Reach& reach, const Station& end) {
      return Influence{half_bed(end.width, cell), 2.6F * cell + 1.2F * end.width + 2.0F,
                       0.55F + std::min(gradient_of(reach), 2.0F)};
    });
    for (const NearSample& near : nearness) {
      const int i = near.index;
      const Reach& reach = reaches[near.reach];
      const Station nearest = between(reach.from, reach.to, near.share);
      if (!currents.empty()) currents[i] = current_at(near, reach, nearest);
      if (!shapes_ground) continue;
      const Range limits = bank_limits(near, nearest, *sea_level);
      float shaped = std::min(std::max(heights[i], limits.low), limits.high);
      if (near.out < 0.0F) {
        shaped = bed_height(near, nearest, reach.river->depth, cell);
        // It builds a bar at its mouth, and beyond that it only scours.
        shaped =
            mix(std::min(shaped, heights[i]), shaped, smoothstep(*sea_level - 3.0F, *sea_level - 0.3F, nearest.level));
      }
      // Banks that are far narrower than a sample raise none, and neither do those under a lake.
      const bool is_drowned = !is_in_lake.empty() && is_in_lake[i] != 0;
      heights[i] =
          mix(std::min(heights[i], shaped), shaped, is_drowned ? 0.0F : smoothstep(0.02F, 0.15F, nearest.width / cell));
    }
  }
  for (const LakeSample& sample : lakes) {
    float& height = heights[sample.index];
    if (shapes_ground && sample.shore < 0.0F) height = std::min(height, sample.high);
    if (water.empty()) continue;
    // Ashore, the level sinks away under the ground, and under an outflow.
    const float inland = std::max(sample.shore - 1.5F * cell, 0.0F);
    const float level = sample.shore < 0.0F ? sample.level : std::min(sample.level - inland, height - 0.02F);
    water[sample.index] = std::max(water[sample.index], level);
  }
  return currents;
}

void cut_channels(Heightfield& heights, const Window& window, const WaterSet& waters, float sea_level) {
  Heightfield no_water;
  lay_water(heights, no_water, window, waters, sea_level);
}

}  // namespace upland
