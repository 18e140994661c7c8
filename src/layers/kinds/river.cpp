#include "kernels/noise.hpp"
#include "layers/driver.hpp"
#include "layers/toolkit.hpp"
#include "works/earthworks.hpp"
#include "works/layout.hpp"

namespace upland {

namespace {

/// Opens a valley that falls all the way from the line's higher end. The river itself is laid on the finished land.
class ValleyShape final : public Shape {
 public:
  ValleyShape(const Layer& layer, const Recipe& recipe)
      : extent_(recipe.extent()),
        floor_(static_cast<float>(layer.number("width") + 0.003 * extent_)),
        widest_(static_cast<float>(0.1 * extent_ + 3.0 * layer.number("width"))),
        sea_level_(recipe.sea_level()),
        seed_(layer_seed(layer, recipe)) {
    line_ = flattened(curve_through(layer.path(), std::max(extent_ / 128.0, length_of(layer.path()) / 1000.0)));
    bounds = bounds_of(line_).grown(floor_ + widest_);
    radius = std::max(0.03 * extent_, layer.number("width"));
    grain = extent_ / 128.0;
  }

  void read_ground(const HeightSource& ground) override {
    const Window window = ground_window(bounds_of(line_).grown(kSpurWidth * extent_), extent_ / 256.0, 256);
    const Heightfield heights = ground(window);
    if (value_at(heights, window, line_.front()) < value_at(heights, window, line_.back()))
      std::reverse(line_.begin(), line_.end());
    const auto fall = static_cast<float>(0.002 * length_of(line_) / static_cast<double>(line_.size()));
    const float mouth = value_at(heights, window, line_.back());
    float level = INFINITY;
    for (std::size_t i = 0; i < line_.size(); ++i) {
      const float own = value_at(heights, window, line_[i]);
      // A spur is cut into, or erosion would leave it between two valleys again.
      const float foot = foot_of_spur(heights, window, i);
      const float cut = std::clamp(kSpurCut * (own - foot), 0.0F, std::max(0.5F * (foot - mouth), 0.0F));
      const float beside = std::max(foot - cut, sea_level_ + 0.5F);
      levels_.push_back(level = std::min({level, own, beside, std::max(level - fall, sea_level_ + 0.5F)}));
      depths_.push_back(own - level);
    }
    smooth_values(levels_, 6);
    // The banks begin to open before the ground rises.
    const std::vector<float> own = depths_;
    for (int i = 0; i < std::ssize(own); ++i)
      depths_[i] = *std::max_element(own.begin() + std::max(i - 5, 0), own.begin() + std::min<int>(i + 6, own.size()));
    smooth_values(depths_, 8);
  }

  void apply(Heightfield& heights, ErosionHints&, const Window& window) const override {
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
  static constexpr float kSpurCut = 1.0F;      // Below its foot, as a share of its height.
  static constexpr double kSpurWidth = 0.024;  // To each side, as a share of the extent.

  /// The level that the ground on both sides of a point comes down to. A river any higher would run along a crest.
  [[nodiscard]] float foot_of_spur(const Heightfield& heights, const Window& window, std::size_t i) const {
    const glm::dvec2 along = line_[std::min(i + 1, line_.size() - 1)] - line_[i - std::min<std::size_t>(i, 1)];
    const glm::dvec2 across = kSpurWidth * extent_ / (glm::length(along) + 1e-9) * glm::dvec2(-along.y, along.x);
    const auto side = [&](double way) {
      return std::min(value_at(heights, window, line_[i] + 0.5 * way * across),
                      value_at(heights, window, line_[i] + way * across));
    };
    return std::max(side(-1.0), side(1.0));
  }

  [[nodiscard]] float reach_at(float depth) const { return std::min(0.3F * widest_ + 3.0F * depth / kWall, widest_); }

  double extent_;
  float floor_, widest_, sea_level_;
  std::uint32_t seed_;
  Path line_;
  std::vector<float> levels_, depths_;
};

class RiverDriver final : public LayerDriver {
 public:
  void suit(Layer& layer, const Project& project) const override {
    layer.set("width", std::min(rough_length(0.2 * std::sqrt(project.recipe.extent())), 200.0));
  }

  [[nodiscard]] std::unique_ptr<Shape> shape(const ActiveLayer& active, const Recipe& recipe) const override {
    return std::make_unique<ValleyShape>(*active.layer, recipe);
  }

  [[nodiscard]] Phase phase() const override { return Phase::kRivers; }

  [[nodiscard]] bool claims(const Layer& layer, glm::dvec2 at, double extent) const override {
    return distance_to_path(layer.path(), at) < 0.08 * extent;
  }

  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    const Surroundings around = planner.surroundings_of(*active.layer);
    const double width = active->number("width");
    River river = lay_out_river(active->path(), width, planner.recipe()->rivers.winding, around);
    river.id = water_id(active);
    river.depth = static_cast<float>(active->number("depth"));
    river.name = active->name();
    const double corridor = river_corridor(width, around);
    planner.divert_waters(around, river.bounds.grown(4.0 * corridor),
                          [&](Diversion& diversion) { diversion.capture(river, corridor); });
  }
};

}  // namespace

std::unique_ptr<LayerDriver> river_driver() { return std::make_unique<RiverDriver>(); }

}  // namespace upland
