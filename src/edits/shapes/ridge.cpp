#include "edits/earthworks.hpp"
#include "edits/layer_shapes.hpp"
#include "kernels/noise.hpp"
#include "water/nearness.hpp"

namespace upland {
namespace {

class RidgeShape final : public Shape {
 public:
  RidgeShape(const Layer& layer, const Recipe& recipe)
      : crest_(crest_line(layer, std::max(0.08 * layer.width, length_of(layer.path()) / 1000.0))),
        seed_(layer_seed(layer, recipe)) {
    radius = 0.4 * layer.width;
    grain = 0.08 * layer.width;
    reach_ = static_cast<float>(0.7 * layer.width);
    bounds = bounds_of(flattened(crest_)).grown(reach_);
  }

  void apply(Heightfield& heights, Asks&, const Window& window) const override {
    const std::vector<Reach> reaches =
        reaches_along(crest_.size(), Bounds::of(window).grown(reach_), [&](std::size_t i) {
          return Station{crest_[i], static_cast<float>(crest_[i].z)};
        });
    const Grid<Nearness> near = find_nearness(reaches, window, [&](const Reach&, const Station&) {
      return Influence{0.0F, reach_, 0.0F};
    });
    const Heightfield spurs =
        synthesise_noise(window, {.seed = seed_, .wavelength = 1.3 * reach_, .octaves = 3, .persistence = 0.45F});
    for (int i = 0; i < near.count(); ++i) {
      if (near[i].reach < 0) continue;
      const float down = saturate(near[i].fade * (1.45F + 0.9F * std::clamp(spurs[i], -0.5F, 0.8F)));
      heights[i] = mix(heights[i], near[i].level, square(1.0F - down) * (1.0F + 0.6F * down));
    }
  }

 private:
  std::vector<glm::dvec3> crest_;
  std::uint32_t seed_;
  float reach_;
};

}  // namespace

std::unique_ptr<Shape> ridge_shape(const Layer& layer, const Project& project) {
  return std::make_unique<RidgeShape>(layer, project.recipe);
}

}  // namespace upland
