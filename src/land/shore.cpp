#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {

bool has_shore(const Rung& rung, const Country& country) {
  if (rung.cell() > std::min(80.0, country.extent / 60.0F)) return false;
  const Range range = min_max(rung.rock);
  return range.low < country.sea_level && range.high > country.sea_level;
}

Heightfield wave_exposure(const Heightfield& heights, const Window& window, const Country& country) {
  const Heightfield sea = map_neighbourhoods(
      [&](const Neighbourhood& n) { return saturate(0.5F + (country.sea_level - n.centre) / (n.rise() + 1e-6F)); },
      heights);
  return map_lanes([](F4 open, F4 luck) { return smoothstep(0.4F, 0.5F, open + 0.1F * luck); }, blur(sea, 4.4F),
                   rung_noise(country, window, Use::kShore, 12.0));
}

void work_shore(Rung& rung, const Ground& ground, const Country& country) {
  constexpr float kSigma = 2.0F;
  constexpr float kCliffSlope = 2.7F;
  constexpr float kBeachSlope = 0.05F;
  const float cell = rung.cell();
  const float sea = country.sea_level;
  if (ground.exposure.empty()) return;
  const Heightfield heights = rung.heights();
  const Heightfield land = rung.blurred(
      map_neighbourhoods(
          [sea](const Neighbourhood& n) { return saturate(0.5F + (n.centre - sea) / (n.rise() + 1e-6F)); }, heights),
      kSigma);
  // The distance from the shore in cells, as far as the blur tells it.
  const Heightfield inland = map_lanes(
      [](F4 share) {
        return 0.415F * kSigma * log2(clamp(share, 1e-4F, 0.9999F) / (1.0F - clamp(share, 1e-4F, 0.9999F)));
      },
      land);
  const Heightfield wander = rung_noise(country, rung.window, Use::kShore, 9.0, 2);
  const float retreat = 4.0F * std::min(cell / 4.0F, 1.0F) * std::min(32.0F / cell, 1.0F);
  const float platform = country.small_relief * std::min(0.2F * cell, 5.0F);
  const Heightfield cut = map_lanes(
      [&](F4 height, F4 cells, F4 exposure, F4 noise) {
        const F4 beyond = cells - retreat * exposure * saturate(0.75F + 1.3F * noise);
        const F4 face = sea + max(cell * kCliffSlope * beyond, platform * beyond / (1.5F + abs(beyond)));
        return min(face - height, F4{}) * smoothstep(0.0F, 0.5F, exposure) * smoothstep(7.0F, 4.0F, abs(cells));
      },
      heights, inland, ground.exposure, wander);
  rung.raise(cut);
  const float berm = country.small_relief * std::min(2.5F, 0.2F * cell);
  update_lanes(
      rung.fill,
      [&](F4 fill, F4 cells, F4 exposure, F4 rock, F4 slope) {
        const F4 beyond = cells + 1.8F * std::min(cell / 8.0F, 1.0F) * std::min(20.0F / cell, 1.0F);
        const F4 beach =
            sea + min(cell * kBeachSlope * beyond, splat(berm)) - 0.1F * cell * square(max(-beyond - 1.0F, F4{}));
        const F4 sheltered =
            smoothstep(0.45F, 0.1F, exposure) * smoothstep(-7.0F, -4.0F, cells) * smoothstep(0.35F, 0.15F, slope);
        return max(fill, mix(min(fill, rock), min(beach, max(rock, fill) + 0.5F * cell), sheltered));
      },
      inland, ground.exposure, rung.rock, rung.smoothed(slopes(heights, cell), kSigma));
  // Sand evens out the sea bed, but for the last few samples before the shore.
  const Heightfield bed =
      map_lanes([sea](F4 rock, F4 fill) { return min(max(rock, fill), splat(sea)); }, rung.rock, rung.fill);
  rung.raise(map_lanes([](F4 own, F4 mean, F4 cells) { return (mean - own) * smoothstep(-2.5F, -5.0F, cells); }, bed,
                       rung.smoothed(bed, 3.0F), inland));
}

}  // namespace upland
