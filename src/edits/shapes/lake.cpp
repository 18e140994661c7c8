#include "edits/earthworks.hpp"
#include "edits/layer_shapes.hpp"
#include "edits/outline_fields.hpp"
#include "kernels/noise.hpp"

namespace upland {
namespace {

/// Brings the land to a lake's level, by a cirque or a sill. The bed is dug in the finished land.
class BasinShape final : public Shape {
 public:
  BasinShape(const Layer& layer, const Recipe& recipe)
      : outline_(layer.path()), level_(static_cast<float>(layer.level)), seed_(layer_seed(layer, recipe)) {
    radius = girth_of(layer.path());
    grain = std::max(0.15 * radius, recipe.extent() / 128.0);
    widest_ = static_cast<float>(std::min(0.1 * recipe.extent(), 3.0 * radius));
    bounds = layer.bounds().grown(widest_);
  }

  void apply(Heightfield& heights, Asks& asks, const Window& window) const override {
    const Heightfield spurs = synthesise_noise(window, {.seed = seed_, .wavelength = 1.5 * radius, .octaves = 2});
    const Heightfield outside = distances_outside(outline_, window);
    for (int i = 0; i < heights.count(); ++i) {
      const float out = outside[i];
      if (out >= widest_) continue;
      const float excess = heights[i] - level_;
      const float slope = (excess > 0.0F ? 0.55F : 0.3F) * (1.0F + 0.7F * spurs[i]);
      // A sill is broad, or the first gully would breach it.
      const float flat = excess > 0.0F ? 0.0F : 0.15F * widest_;
      heights[i] +=
          eased_within(excess, bank_allowance(out - flat, slope, 0.1F * widest_, saturate(out / widest_))) - excess;
      if (out < 0.0F) asks.floors[i] = 0.0F;
    }
  }

 private:
  Path outline_;
  float level_, widest_;
  std::uint32_t seed_;
};

}  // namespace

std::unique_ptr<Shape> lake_shape(const Layer& layer, const Project& project) {
  return std::make_unique<BasinShape>(layer, project.recipe);
}

}  // namespace upland
