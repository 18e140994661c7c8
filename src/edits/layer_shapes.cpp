#include "edits/layer_shapes.hpp"

#include "edits/earthworks.hpp"
#include "edits/outline_fields.hpp"
#include "edits/stamp_forms.hpp"
#include "kernels/noise.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// Enough samples to survey a layer by.
Window survey_window(const Bounds& bounds, double finest, int side) {
  return bounds.window(std::max(finest, bounds.longer() / side), 1);
}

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

/// Opens a valley that falls all the way from the line's higher end. The river itself is laid on the finished land.
class ValleyShape final : public Shape {
 public:
  ValleyShape(const Layer& layer, const Recipe& recipe)
      : extent_(recipe.extent()),
        floor_(static_cast<float>(layer.width + 0.003 * extent_)),
        widest_(static_cast<float>(0.1 * extent_ + 3.0 * layer.width)),
        sea_level_(recipe.sea_level()),
        seed_(layer_seed(layer, recipe)) {
    line_ = flattened(curve_through(layer.path(), std::max(extent_ / 128.0, length_of(layer.path()) / 1000.0)));
    bounds = bounds_of(line_).grown(floor_ + widest_);
    radius = std::max(0.03 * extent_, layer.width);
    grain = extent_ / 128.0;
  }

  void survey(const HeightSource& ground) override {
    const Window window = survey_window(bounds_of(line_), extent_ / 256.0, 256);
    const Heightfield heights = ground(window);
    if (value_at(heights, window, line_.front()) < value_at(heights, window, line_.back()))
      std::reverse(line_.begin(), line_.end());
    const auto fall = static_cast<float>(0.002 * length_of(line_) / static_cast<double>(line_.size()));
    float level = INFINITY;
    for (const glm::dvec2 at : line_) {
      const float own = value_at(heights, window, at);
      levels_.push_back(level = std::min({level, own, std::max(level - fall, sea_level_ + 0.5F)}));
      depths_.push_back(own - level);
    }
    smooth_values(levels_, 6);
    // The banks begin to open before the ground rises.
    const std::vector<float> own = depths_;
    for (int i = 0; i < std::ssize(own); ++i)
      depths_[i] = *std::max_element(own.begin() + std::max(i - 5, 0), own.begin() + std::min<int>(i + 6, own.size()));
    smooth_values(depths_, 8);
  }

  void apply(Heightfield& heights, Asks&, const Window& window) const override {
    const std::vector<Reach> reaches = reaches_along(
        line_.size(), Bounds::of(window).grown(floor_ + widest_),
        [&](std::size_t i) { return Station{.at = line_[i], .level = levels_[i], .plain = reach_at(depths_[i])}; });
    const Grid<Nearness> near = find_nearness(reaches, window, [&](const Reach&, const Station& end) {
      return Influence{floor_, end.plain, 0.0F};
    });
    const Heightfield spurs = synthesise_noise(window, {.seed = seed_, .wavelength = 0.7 * widest_, .octaves = 2});
    for (int i = 0; i < near.count(); ++i) {
      const float excess = heights[i] - near[i].level;
      if (near[i].reach < 0 || excess <= 0.0F) continue;
      const float slope = kWall * (1.0F + 0.7F * spurs[i]);
      heights[i] += eased_within(excess, bank_allowance(near[i].out, slope, floor_, near[i].fade)) - excess;
    }
  }

 private:
  static constexpr float kWall = 0.45F;
  [[nodiscard]] float reach_at(float depth) const { return std::min(0.3F * widest_ + 3.0F * depth / kWall, widest_); }

  double extent_;
  float floor_, widest_, sea_level_;
  std::uint32_t seed_;
  Path line_;
  std::vector<float> levels_, depths_;
};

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

std::vector<glm::dvec3> crest_line(const Layer& ridge, double step) {
  std::vector<glm::dvec3> crest = curve_through(ridge.path(), step);
  for (glm::dvec3& at : crest) {
    const auto before = std::min(static_cast<std::size_t>(at.z), ridge.points.size() - 2);
    at.z = mix(ridge.points[before].z, ridge.points[before + 1].z, at.z - static_cast<double>(before));
  }
  return crest;
}

std::unique_ptr<Shape> shape_of(const Layer& layer, const Project& project) {
  switch (layer.kind) {
    case LayerKind::kStamp: return std::make_unique<StampShape>(layer, project);
    case LayerKind::kRidge: return std::make_unique<RidgeShape>(layer, project.recipe);
    case LayerKind::kRiver: return std::make_unique<ValleyShape>(layer, project.recipe);
    case LayerKind::kLake: return std::make_unique<BasinShape>(layer, project.recipe);
    default: return nullptr;
  }
}

}  // namespace upland
