#include "land/processes.hpp"

namespace upland {

void roughen_rock(Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                  const Country& country) {
  const Style& style = country.style;
  const float cell = rung.cell();
  // Soil hides what is much smaller than a hillside, unless the ground is too steep to hold any.
  const float large =
      std::min(std::pow(cell / (0.1F * style.hillside), 0.25F), 1.0F) * (1.0F - 0.5F * valley_share(country, cell));
  // A mantle has hummocks of its own, but only small ones.
  const float buried = mix(0.5F, 0.92F, smoothstep(0.015F, 0.05F, cell / style.hillside));
  update_lanes(
      rung.rock,
      [&](F4 rock, F4 noise, F4 rib, F4 patch, F4 steepness, F4 hardness, F4 hidden) {
        const F4 bare = smoothstep(0.5F, 1.1F, steepness + 0.45F * patch + 0.4F * (hardness - 0.5F));
        const F4 knoll = 0.5F * large * mix(noise, 0.45F * noise / sqrt(noise * noise + 0.03F), 0.6F) *
                         min(steepness + 0.02F * country.small_relief, splat(0.45F)) *
                         exp2(style.patchiness * (2.0F * patch + 3.0F * (hardness - 0.5F)));
        const F4 outcrop = 1.2F * bare * min(steepness, splat(1.0F)) * (0.3F - abs(rib));
        return rock + cell * (1.0F - buried * hidden) * (style.knolls * knoll + style.crags * outcrop);
      },
      rung_noise(country, rung.window, Use::kCrags, 4.0, 2), rung_noise(country, rung.window, Use::kFlows, 6.0),
      rung_noise(country, rung.window, Use::kOutcrops, 30.0, 2), slope, ground.hardness, mantle);
}

}  // namespace upland
