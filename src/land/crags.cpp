#include "land/crags.hpp"

#include "land/valleys.hpp"

namespace upland {

void roughen_rock(Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  const float cell = rung.cell();
  // Soil hides what is much smaller than a hillside, unless the ground is too steep to hold any.
  const float large = std::min(std::pow(cell / (0.1F * style.hillside), K(cfade, 0.25)), 1.0F) * (1.0F - K(cv, 0.5) * valley_share(country, cell));
  // A mantle has hummocks of its own, but only small ones.
  const float buried = mix(K(mk0, 0.5), 0.92F, smoothstep(K(mk1, 0.015), K(mk2, 0.05), cell / style.hillside));
  update_lanes(
      rung.rock,
      [&](F4 rock, F4 noise, F4 rib, F4 patch, F4 steepness, F4 hardness, F4 hidden) {
        const F4 bare = smoothstep(K(cb0,0.5), K(cb1,1.1), steepness + K(cpatch, 0.45) * patch + 0.4F * (hardness - 0.5F));
        const F4 knoll = K(cknoll, 0.5) * large * mix(noise, 0.45F * noise / sqrt(noise * noise + K(cs2, 0.03)), K(csharp, 0.6)) * min(steepness + 0.02F, splat(K(ckmax,0.45))) * exp2(style.patchiness * (2.0F * patch + 3.0F * (hardness - 0.5F)));
        const F4 outcrop = K(cout, 1.2) * bare * min(steepness, splat(1.0F)) * (0.3F - abs(rib));
        return rock + cell * (1.0F - buried * hidden) * (style.knolls * knoll + style.crags * outcrop);
      },
      rung_noise(country, rung.window, Use::kCrags, K(clen, 4), 2), rung_noise(country, rung.window, Use::kFlows, K(crlen, 6)), rung_noise(country, rung.window, Use::kOutcrops, K(cplen, 30), 2), slope,
      ground.hardness, mantle);
}

}  // namespace upland
