#include "export/parts.hpp"

namespace upland {

Bytes write_colours(const Scene& scene) { return write_grainy_png(draw_colours(scene)); }

void add_weights(ZipWriter& zip, const Scene& scene, const Weights& weights, const std::string& folder) {
  for (std::size_t layer = 0; layer < weights.size(); ++layer)
    zip.add(folder + std::string(kLayerNames[layer]) + ".png", write_png(weights[layer]));
  zip.add(folder + "road.png", write_png(draw_mask(scene, "roads")));
  zip.add(folder + "marsh.png", write_png(draw_marsh(scene)));
}

Picture splat_map(const Weights& weights) {
  const auto& [grass, forest, sand, scree, rock, snow] = weights;
  Picture map(grass.size());
  for (int i = 0; i < map.count(); ++i)
    map[i] = {static_cast<std::uint8_t>(grass[i] + forest[i]), sand[i], snow[i],
              static_cast<std::uint8_t>(rock[i] + scree[i])};
  return map;
}

Heightfield control_map(const Weights& weights) {
  constexpr int kBaseShift = 27;
  constexpr int kOverlayShift = 22;
  constexpr int kBlendShift = 14;
  Heightfield map(weights[0].size());
  for (int i = 0; i < map.count(); ++i) {
    const auto strongest = [&](std::uint32_t but) {
      std::uint32_t best = but == 0 ? 1 : 0;
      for (std::uint32_t layer = 0; layer < weights.size(); ++layer) {
        if (layer != but && weights[layer][i] > weights[best][i]) best = layer;
      }
      return best;
    };
    const std::uint32_t base = strongest(UINT32_MAX);
    const std::uint32_t second = strongest(base);
    const std::uint32_t both = weights[base][i] + weights[second][i];
    const std::uint32_t blend = (255U * weights[second][i] + both / 2) / both;
    const std::uint32_t bits = base << kBaseShift | (blend > 0 ? second : base) << kOverlayShift | blend << kBlendShift;
    std::memcpy(&map[i], &bits, sizeof bits);
  }
  return map;
}

Picture with_roughness(const Picture& colours, const ByteGrid& wet) {
  return map_samples(
      [](Rgba colour, std::uint8_t water) {
        colour.a = static_cast<std::uint8_t>(128 - water / 4);
        return colour;
      },
      colours, wet);
}

}  // namespace upland
