#include "land/mantle.hpp"

#include "core/hash.hpp"

namespace upland {

Heightfield mantle_cover(const Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country) {
  const Style& style = country.style;
  const float hidden = smoothstep(K(m0, 0.3), K(m1, 0.08), rung.cell() / style.hillside);
  if (style.mantle * hidden <= 0.0F) return Heightfield(rung.window.size);
  return map_lanes(
      [&](F4 patch, F4 steepness, F4 hardness) {
        const F4 lean = K(mn, 0.8) * patch + (style.mantle - 0.5F) + K(mh, 0.3) * (0.5F - hardness) + K(ms, 0.5) * (0.45F - steepness);
        return hidden * smoothstep(-K(mw, 0.1), K(mw, 0.1), lean);
      },
      broad_noise(derive_seed(country.seed, 51), rung.window, K(mlen, 3) * style.hillside, 2), slope, ground.hardness);
}

}  // namespace upland
