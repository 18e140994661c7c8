#include "land/processes.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

/// About this many samples lie between the places that may be vents.
constexpr int kVentSpacing = 13;

/// Follows `ground` downhill from a vent. Thicknesses count cells.
void run_tongue(Heightfield& thicknesses, const Heightfield& ground, const Heightfield& sway, Node from,
                std::uint32_t hash) {
  const float size = to_unit(derive_seed(hash, 0));
  const int steps = 5 + round_to_int(10.0F * to_unit(derive_seed(hash, 1)));
  for (int step = 1; step <= steps; ++step) {
    const float east = bilinear(ground, from.x - 1.0F, from.y) - bilinear(ground, from.x + 1.0F, from.y);
    const float south = bilinear(ground, from.x, from.y - 1.0F) - bilinear(ground, from.x, from.y + 1.0F);
    const float stride = 1.6F / (length(east, south) + 1e-12F);
    const float turn = 0.9F * bilinear(sway, from.x, from.y) + 0.3F * to_signed(derive_seed(hash, 2));
    const Node to{from.x + stride * (east - turn * south), from.y + stride * (south + turn * east)};
    const float grown = static_cast<float>(step) / static_cast<float>(steps);
    const float radius =
        1.3F + 1.5F * (1.0F + 1.6F * size) * grown * (1.0F + 0.3F * to_signed(derive_seed(hash, 2 + step)));
    paint_reach(thicknesses, from, to, radius, [&](F4 old, F4 distance, F4) {
      const F4 edge = saturate((radius - distance) * 0.85F);
      return max(old, (0.4F + 0.6F * size) * std::sqrt(grown) * edge * (2.0F - edge));
    });
    from = to;
  }
}

}  // namespace

void pour_lava(Rung& rung, const Country& country) {
  const float cell = rung.cell();
  const float share = octave_share(cell, 20.0F) + 0.7F * octave_share(cell, 40.0F);
  if (country.style.lava <= 0.0F || share <= 0.0F) return;
  const Window& window = rung.window;
  const Heightfield ground = rung.smoothed(rung.heights(), 3.0F);
  const Heightfield fields = broad_noise(derive_seed(country.seed, 62), window, 3000.0, 2);
  const Heightfield sway = rung_noise(country, window, Use::kLobes, 7.0);
  const std::uint32_t seed = rung_seed(country, window, Use::kLobes);
  Heightfield thicknesses(window.size);
  for (int y = 1; y < window.size.height - 1; ++y) {
    for (int x = 1; x < window.size.width - 1; ++x) {
      const std::uint32_t hash = hash_point(seed, window.left + x, window.top + y);
      if (hash % square(kVentSpacing) != 0) continue;
      const float slope =
          length(ground(x + 1, y) - ground(x - 1, y), ground(x, y + 1) - ground(x, y - 1)) / (2.0F * cell);
      const float chance = smoothstep(-0.1F, 0.15F, fields(x, y) + country.style.lava - 0.5F) *
                           smoothstep(0.6F, 0.35F, slope) * smoothstep(0.03F, 0.1F, slope);
      if (to_unit(hash) < chance && ground(x, y) > country.sea_level)
        run_tongue(thicknesses, ground, sway, {static_cast<float>(x), static_cast<float>(y)}, hash);
    }
  }
  // A flow buries the gullies under it.
  rung.raise(map_lanes(
      [&](F4 thickness, F4 clinker, F4 height, F4 under) {
        return share *
               (1.4F * cell * thickness * (1.0F + 0.3F * clinker) + (under - height) * saturate(3.0F * thickness));
      },
      thicknesses, rung_noise(country, window, Use::kFlows, 4.0), rung.heights(), ground));
}

}  // namespace upland
