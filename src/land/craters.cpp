#include "core/hash.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "land/processes.hpp"

namespace upland {

Heightfield Crater::radii(const Window& window) const {
  return map_lanes([](F4 out, F4 scallop) { return out * (1.0F + 0.2F * scallop); },
                   generate(window.size,
                            [&](int column, int row) {
                              return length(static_cast<float>(window.x(column) - x),
                                            static_cast<float>(window.y(row) - y)) /
                                     radius;
                            }),
                   synthesise_noise(window, {.seed = seed, .wavelength = 2.2 * radius, .octaves = 3}));
}

Window Crater::part_within(const Window& window, float reach) const {
  const auto index = [&](double offset, int count) {
    return static_cast<int>(std::clamp(offset / window.spacing, 0.0, 1.0 * count));
  };
  const double span = 1.3 * reach * radius + 2.0 * window.spacing;
  const auto [width, height] = window.size;
  const int left = index(x - span - window.x(0), width);
  const int top = index(y - span - window.y(0), height);
  return window.part(left, top,
                     {index(x + span - window.x(0), width) - left, index(y + span - window.y(0), height) - top});
}

Crater build_cone(Heightfield& guide, const Window& window, const Country& country) {
  const auto extent = static_cast<float>(country.extent);
  const Heightfield broad = blur(guide, 0.06F * extent / static_cast<float>(window.spacing));
  const auto summit = static_cast<int>(std::max_element(broad.begin(), broad.end()) - broad.begin());
  const float relief = std::max(min_max(guide).high - country.dry.low, 0.0F);
  Crater crater{window.x(summit % guide.width()),
                window.y(summit / guide.width()),
                std::clamp(0.35F * relief, 0.03F * extent, 0.06F * extent),
                0.0F,
                0.0F,
                derive_seed(country.seed, 67)};
  const Heightfield radii = crater.radii(window);
  // The cone stands on the mean height of a ring.
  constexpr float kFoot = 2.6F;
  double sum = 0.0;
  double weights = 1e-9;
  for (int i = 0; i < radii.count(); ++i) {
    const float weight = std::max(0.5F - std::abs(radii[i] - kFoot), 0.0F);
    sum += weight * guide[i];
    weights += weight;
  }
  const auto foot = std::max(static_cast<float>(sum / weights), country.dry.low);
  crater.rim =
      std::max(country.dry.low + relief, foot + std::min(0.45F * (kFoot - 1.0F) * crater.radius, 0.3F * relief));
  crater.floor = crater.rim - std::min(0.45F * crater.radius, 0.25F * relief);
  update_lanes(
      guide,
      [&](F4 height, F4 out) {
        const F4 cone = crater.rim - (crater.rim - foot) * log2((out + 2.0F) / 3.0F) / std::log2((kFoot + 2.0F) / 3.0F);
        return mix(
            height, cone,
            smoothstep(kFoot + 1.0F, 0.7F, out) * smoothstep(0.0F, 0.1F * relief + 1e-6F, height - country.dry.low));
      },
      radii);
  return crater;
}

void dig_crater(Heightfield& heights, const Window& window, const Crater& crater) {
  update_lanes(
      heights,
      [&](F4 height, F4 out, F4 buttress) {
        const F4 up = max(out * (1.0F + 0.45F * buttress) - 0.25F, F4{}) / 0.85F;
        return out < 2.0F ? min(height, crater.floor + (crater.rim - crater.floor) * up * sqrt(up)) : height;
      },
      crater.radii(window),
      synthesise_noise(window, {.seed = crater.seed + 1, .wavelength = 1.5 * crater.radius, .octaves = 4}));
}

void mark_crater(Heightfield& water, const Window& window, const Crater& crater) {
  update_lanes(
      water,
      [level = mix(crater.floor, crater.rim, 0.3F)](F4 own, F4 out) {
        return out < 0.7F ? max(own, splat(level)) : own;
      },
      crater.radii(window));
}

}  // namespace upland
