#include "land/processes.hpp"

#include "core/hash.hpp"

namespace upland {

Heightfield gully_depths(const Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                         const Country& country) {
  const Style& style = country.style;
  const float cell = rung.cell();
  const float bite =
      (1.0F - 0.7F * style.dissection * valley_share(country, cell)) *
      mix(style.rills, style.gullies, std::min(std::pow(cell / (0.25F * style.hillside), style.gully_fade), 1.0F));
  // A steep bank of till or ash is cut by ravines, whose own sides are plain.
  const float ravines =
      3.5F * smoothstep(0.013F, 0.04F, cell / style.hillside) * smoothstep(0.15F, 0.06F, cell / style.hillside);
  Heightfield depths = map_lanes(
      [&](F4 steepness, F4 patch, F4 hardness, F4 loose, F4 hidden) {
        const F4 vigour =
            exp2(style.patchiness * (2.0F * patch + 2.0F * (0.5F - hardness))) *
            (1.0F +
             hidden * (ravines * smoothstep(0.14F, 0.35F, steepness) * smoothstep(1.0F, 0.6F, steepness) - 0.5F));
        return 1.5F * bite * cell * min(steepness, splat(0.9F)) *
               (1.0F + 1.5F * style.crags * smoothstep(0.6F, 1.1F, steepness)) * vigour * (1.0F - 0.95F * loose);
      },
      slope, rung_noise(country, rung.window, Use::kPatches, 60.0, 2), ground.hardness, rung.looseness(), mantle);
  // Turf holds against the smallest rills, except in scars.
  if (const float turf = 0.9F * smoothstep(4.0F, 1.2F, cell) * smoothstep(0.9F, 0.5F, style.rills); turf > 0.0F) {
    update_lanes(
        depths,
        [turf](F4 depth, F4 scar) { return depth * (1.0F + turf * (1.5F * smoothstep(0.1F, 0.45F, scar) - 1.0F)); },
        broad_noise(derive_seed(country.seed, 53), rung.window, 90.0, 2));
  }
  return depths;
}

Heightfield gully_seeds(const Window& window, const Heightfield& slope, const Country& country) {
  return map_lanes([cell = country.style.wander * static_cast<float>(window.spacing)](
                       F4 noise, F4 steepness) { return 0.3F * cell * noise * (steepness + 0.002F); },
                   rung_noise(country, window, Use::kSeeds, 4.0), slope);
}

UPLAND_HOT_LOOP void cut_gullies(Rung& rung, const std::vector<Node>& channels, const Heightfield& heights,
                                 const Heightfield& depths, const Heightfield& mantle, const Country& country) {
  const float head = gully_head_area(country, rung.cell());
  const float cell = rung.cell();
  const float shape = country.style.gully_floor;
  std::vector<float> cuts(channels.size());
  std::vector<float> growths(channels.size());  // From 0 at a gully's head towards 1.
  for (int i = static_cast<int>(channels.size()) - 1; i >= 0; --i) {
    const Node& node = channels[i];
    const Node& next = channels[node.next];
    const float hidden = mantle[node.sample];
    growths[i] = std::max(1.0F - std::sqrt(head * (1.0F + 1.0F * hidden * hidden) / node.area), 0.0F);
    cuts[i] = depths[node.sample] * growths[i];
    if (node.next == i) continue;
    // Its bed must go on falling.
    cuts[i] = std::min(cuts[i], cuts[node.next] + 0.7F * (heights[node.sample] - heights[next.sample]));
  }
  Heightfield cut(rung.window.size);
  std::vector<std::uint8_t> is_cut(channels.size());
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (is_cut[i] != 0 || cuts[i] < 0.002F * cell) continue;
    // Where nothing joins it, two steps are cut as one.
    int end = channels[i].next;
    if (is_cut[end] == 0 && channels[end].area < 1.7F * channels[i].area && cuts[end] < 1.7F * cuts[i]) {
      is_cut[end] = 1;
      end = channels[end].next;
    }
    const float width = 1.05F + 2.0F * growths[i];
    const float to = std::min(cuts[end], 1.7F * cuts[i] + 0.1F * cuts[end]);
    paint_reach(cut, channels[i], channels[end], width,
                [shape, to, from = cuts[i], scale = 1.0F / width](F4 old, F4 distance, F4 share) {
                  const F4 out = distance * scale;
                  return max(old, (from + (to - from) * share) * (1.0F - out) * (1.0F + shape * out));
                });
  }
  // The spurs rise by as much as the gullies sink, so that coarser shapes stay.
  cut = rung.smoothed(cut, 3.0F) - cut;
  update_lanes(
      rung.fill, [](F4 fill, F4 change, F4 loose) { return fill + change * loose; }, cut, rung.looseness());
  rung.rock += cut;
}

}  // namespace upland
