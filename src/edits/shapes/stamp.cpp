#include "edits/earthworks.hpp"
#include "edits/layer_shapes.hpp"
#include "edits/stamp_forms.hpp"

namespace upland {
namespace {

class StampShape final : public Shape {
 public:
  StampShape(const Layer& layer, const Project& project)
      : layer_(layer),
        image_(project.stamp(layer.image)),
        seed_(layer_seed(layer, project.recipe)),
        sea_level_(project.recipe.sea_level()) {
    bounds = layer.bounds();
    radius = StampForm::radius_of(layer);
    has_floor = StampForm::has_floor(layer);

    grain = layer.shape == "image" ? layer.size / std::clamp(image_->values.size().longer(), 100, 1025) : 0.18 * radius;
    levels = layer.blend != "add";
  }

  void survey(const HeightSource& ground) override {
    form_.emplace(layer_, image_, seed_);
    const Window window = survey_window(bounds, 0.0, 20);
    const Heightfield heights = ground(window);
    glm::dvec2 sums(0.0, 1e-9);
    for (int i = 0; i < heights.count(); ++i) {
      const StampForm::Sample form = form_->at({window.x_of(i), window.y_of(i)});
      // Laid over the land, it starts from the ground under its middle. Otherwise from that around its foot.
      const double weight =
          layer_.blend == "add" ? square(square(form.level)) + 1e-6 * form.cover : form.cover * (1.0F - form.cover);
      sums += weight * glm::dvec2(heights[i], 1.0);
    }
    foot_ = static_cast<float>(sums.x / sums.y);
  }

  void apply(Heightfield& heights, Asks& asks, const Window& window) const override {
    const auto height = static_cast<float>(layer_.height);
    const bool is_island = layer_.shape == "island";
    const char blend = layer_.blend == "max" ? '>' : layer_.blend == "min" ? '<' : layer_.blend == "add" ? '+' : '=';
    for (int y = 0; y < heights.height(); ++y) {
      for (int x = 0; x < heights.width(); ++x) {
        const StampForm::Sample form = form_->at({window.x(x), window.y(y)});
        if (form.cover <= 0.0F && form.rise == 0.0F) continue;
        float& own = heights(x, y);
        const float rise = height * form.rise;
        float shaped = mix(own, foot_, blend == '+' ? form.level : form.cover) + rise;
        // Added to dry land, an island is a hill.
        if (is_island && blend == '+')
          shaped = mix(own, std::max(own + std::max(rise, 0.0F), sea_level_ + rise), form.cover);
        if (is_island && blend != '+') shaped = mix(own, sea_level_ + rise, form.cover);
        own = blend == '>' ? std::max(own, shaped) : blend == '<' ? std::min(own, shaped) : shaped;
        if (own != shaped) continue;
        if (form.is_floor) asks.floors(x, y) = 1.0F;
        asks.firmness(x, y) = mix(asks.firmness(x, y), form.firmness, form.cover);
      }
    }
  }

 private:
  Layer layer_;
  const Source* image_;
  std::uint32_t seed_;
  float sea_level_, foot_ = 0.0F;
  std::optional<StampForm> form_;
};

}  // namespace

std::unique_ptr<Shape> stamp_shape(const Layer& layer, const Project& project) {
  return std::make_unique<StampShape>(layer, project);
}

}  // namespace upland
