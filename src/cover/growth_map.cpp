#include "cover/growth_map.hpp"

#include "kernels/filters.hpp"

namespace upland {

const GrowthMap& GrowthMap::get() {
  static const GrowthMap map;
  return map;
}

GrowthMap::GrowthMap() : growths_(kSize) {
  constexpr float kBlend = 2.6F;  // In steps.
  biomes_ = generate(kSize, [](int x, int y) {
    const float warmth = kColdest + static_cast<float>(x) / kStepsPerDegree;
    const float rain = std::exp2(kDriest + static_cast<float>(y) / kStepsPerDoubling);
    const auto holds = [&](const Biome& own) { return warmth <= own.warmest && rain <= own.wettest; };
    return static_cast<std::uint8_t>(index_where(biomes(), holds));
  });
  for (const auto part : {&Growth::wooded, &Growth::closure, &Growth::evergreen, &Growth::sward, &Growth::dryness,
                          &Growth::heath, &Growth::bushes, &Growth::stature}) {
    const Heightfield blended = convolve(
        map_samples([&](std::uint8_t own) { return biomes()[own].growth.*part; }, biomes_), gaussian_kernel(kBlend));
    for (int i = 0; i < blended.count(); ++i) growths_[i].*part = blended[i];
  }
}

}  // namespace upland
