#include "kernels/resample.hpp"
#include "water/channels.hpp"
#include "water/nearness.hpp"

namespace upland {
namespace {

/// The bed shelves gently, and then drops away. Silt has buried whatever lay deeper.
float bed_depth(const Lake& lake, float offshore) {
  const float fall = offshore * mix(0.07F, 0.28F, offshore / (offshore + 25.0F));
  return fall * lake.depth / (fall + lake.depth);
}

}  // namespace

std::vector<LakeSample> lake_samples(const WaterSet& waters, const Window& window) {
  std::vector<LakeSample> samples;
  const auto cell = static_cast<float>(window.spacing);
  const auto index = [&](double offset, int count) {
    return static_cast<int>(std::clamp(std::floor(offset / window.spacing) + 1.0, 0.0, 1.0 * count));
  };
  for (const auto& region : waters) {
    for (const Lake& lake : region->lakes) {
      const Bounds own = Bounds::of(lake.window);
      if (!own.meets(Bounds::of(window))) continue;
      const auto [width, height] = window.size;
      const int left = index(own.west - window.x(0), width);
      const int top = index(own.north - window.y(0), height);
      const Size size = {index(own.east - window.x(0), width) - left, index(own.south - window.y(0), height) - top};
      if (size.count() == 0) continue;
      const Heightfield shore = reproject(lake.shore, lake.window, window.part(left, top, size));

      const float range = std::min(4.5F * cell + 6.0F, 0.95F * shore_margin(lake));
      for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
          const float out = shore(x, y);
          if (out >= range) continue;
          LakeSample sample{(top + y) * width + left + x, lake.id,   lake.level, out,
                            std::max(out, 0.0F) / range,  -INFINITY, 0.0F};
          if (out < 0.0F) {
            sample.low = sample.high = lake.level - bed_depth(lake, -out);
          } else {
            const float rim = std::min(0.07F * out, 1.0F + 0.01F * out);
            const float beyond = std::max(out - 0.45F * range, 0.0F);
            sample.low = lake.level + rim - 0.4F * beyond * steepening(out / range);
            sample.high = lake.level + out * mix(0.15F, 0.45F, out / (out + 10.0F)) * steepening(out / range);
          }
          samples.push_back(sample);
        }
      }
    }
  }
  return samples;
}

}  // namespace upland
