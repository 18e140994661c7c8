#include "land/processes.hpp"

#include "core/hash.hpp"

namespace upland {

Heightfield mantle_cover(const Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  const float hidden = smoothstep(0.3F, 0.08F, rung.cell() / style.hillside);
  if (style.mantle * hidden <= 0.0F) return Heightfield(rung.window.size);
  return map_lanes(
      [&](F4 patch, F4 steepness, F4 hardness) {
        const F4 lean = 0.8F * patch + (style.mantle - 0.5F) + 0.3F * (0.5F - hardness) + 0.5F * (0.45F - steepness);
        return hidden * smoothstep(-0.1F, 0.1F, lean);
      },
      broad_noise(derive_seed(country.seed, 51), rung.window, 3.0F * style.hillside, 2), slope, ground.hardness);
}

}  // namespace upland
