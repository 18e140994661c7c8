#include "land/tableland.hpp"
#include "layers/driver.hpp"
#include "layers/stamp_forms.hpp"
#include "layers/toolkit.hpp"

namespace upland {

namespace {

class StampShape final : public Shape {
 public:
  StampShape(const ActiveLayer& active, const Recipe& recipe)
      : stamp_(*active.layer),
        image_(active.image),
        seed_(layer_seed(*active.layer, recipe)),
        sea_level_(recipe.sea_level()) {
    bounds = active->bounds();
    radius = StampForm::radius_of(stamp_);
    has_floor = StampForm::has_floor(stamp_);

    grain =
        stamp_.shape == "image" ? stamp_.size / std::clamp(image_->values.size().longer(), 100, 1025) : 0.18 * radius;
    levels = stamp_.blend != "add";
  }

  void read_ground(const HeightSource& ground) override {
    form_.emplace(stamp_, image_.get(), seed_);
    const Window window = ground_window(bounds, 0.0, 20);
    const Heightfield heights = ground(window);
    glm::dvec2 sums(0.0, 1e-9);
    for (int i = 0; i < heights.count(); ++i) {
      const StampForm::Sample form = form_->at({window.x_of(i), window.y_of(i)});
      // Laid over the land, it starts from the ground under its middle. Otherwise from that around its foot.
      const double weight =
          stamp_.blend == "add" ? square(square(form.level)) + 1e-6 * form.cover : form.cover * (1.0F - form.cover);
      sums += weight * glm::dvec2(heights[i], 1.0);
    }
    foot_ = static_cast<float>(sums.x / sums.y);
  }

  void apply(Heightfield& heights, ErosionHints& hints, const Window& window) const override {
    const auto height = static_cast<float>(stamp_.height);
    const bool is_island = stamp_.shape == "island";
    const char blend = stamp_.blend == "max" ? '>' : stamp_.blend == "min" ? '<' : stamp_.blend == "add" ? '+' : '=';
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
        if (form.is_floor) hints.floors(x, y) = 1.0F;
        hints.firmness(x, y) = mix(hints.firmness(x, y), form.firmness, form.cover);
      }
    }
  }

 private:
  Stamp stamp_;
  SharedSource image_;
  std::uint32_t seed_;
  float sea_level_, foot_ = 0.0F;
  std::optional<StampForm> form_;
};

/// The height that its form would have in nature. Large mountains are less steep than small ones.
double natural_height(const Stamp& stamp) {
  const bool is_low =
      stamp.shape == "crater" || stamp.shape == "mesa" || stamp.shape == "canyon" || stamp.shape == "island";
  return std::min(
      rough_length(std::min((is_low ? 0.1 : 0.26) * stamp.size, (is_low ? 1.0 : 2.2) * std::pow(stamp.size, 0.74))),
      30000.0);
}

class StampDriver final : public LayerDriver {
 public:
  void suit(Layer& layer, const Project& project) const override {
    layer.set("size", rough_length(0.35 * project.recipe.extent()));
    layer.set("height", natural_height(Stamp(layer)));
  }

  void follow_change(Layer& layer, const Layer& before) const override {
    const Stamp was(before);
    if (was.shape != layer.text("shape") && was.height == natural_height(was))
      layer.set("height", natural_height(Stamp(layer)));
  }

  [[nodiscard]] std::unique_ptr<Shape> shape(const ActiveLayer& active, const Recipe& recipe) const override {
    return std::make_unique<StampShape>(active, recipe);
  }

  void add_region(std::vector<Region>& regions, const ActiveLayer& active, const Recipe& recipe,
                  const Country& country) const override {
    const Stamp stamp(*active.layer);
    if (stamp.shape == "canyon" || !Tableland(country).is_present()) return;
    const StampForm form(stamp, active.image.get(), layer_seed(*active.layer, recipe));
    keep_beds_off(regions, active, country, active->bounds(), [&](glm::dvec2 at) { return form.at(at).cover; });
  }

  [[nodiscard]] bool claims(const Layer& layer, glm::dvec2 at, double) const override {
    return glm::distance(at, layer.centre()) < 0.45 * layer.number("size");
  }
};

}  // namespace

std::unique_ptr<LayerDriver> stamp_driver() { return std::make_unique<StampDriver>(); }

}  // namespace upland
