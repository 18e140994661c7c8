#include "core/error.hpp"
#include "core/text.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "layers/driver.hpp"
#include "layers/toolkit.hpp"
#include "works/earthworks.hpp"

namespace upland {

namespace {

/// Brings the land to a lake's level, by a cirque or a sill. The bed is dug in the finished land.
class BasinShape final : public Shape {
 public:
  BasinShape(const Layer& layer, const Recipe& recipe)
      : outline_(layer.path()), level_(static_cast<float>(layer.number("level"))), seed_(layer_seed(layer, recipe)) {
    radius = girth_of(layer.path());
    grain = std::max(0.15 * radius, recipe.extent() / 128.0);
    widest_ = static_cast<float>(std::min(0.1 * recipe.extent(), 3.0 * radius));
    bounds = layer.bounds().grown(widest_);
  }

  void apply(Heightfield& heights, ErosionHints& hints, const Window& window) const override {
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
      if (out < 0.0F) hints.floors[i] = 0.0F;
    }
  }

 private:
  Path outline_;
  float level_, widest_;
  std::uint32_t seed_;
};

/// Its shore is rounded, and has bays and points. The window reaches `margin` metres past it.
Lake drawn_lake(const Layer& layer, const Recipe& recipe, double margin) {
  const Path outline = layer.path();
  const double girth = girth_of(outline);
  const Path rounded = flattened(curve_through(outline, std::max(0.4 * girth, length_of(outline) / 300.0), true));
  const Bounds bounds = bounds_of(rounded).grown(margin + 0.5 * girth);
  const Window window = window_over(bounds, std::clamp(round_to_int(10.0 * bounds.longer() / girth), 48, 512));
  // A smooth curve bulges past the outline, and blurring the distance from it rounds its corners off.
  Heightfield shore = blur(distances_outside(rounded, window), static_cast<float>(0.2 * girth / window.spacing));
  update_lanes(
      shore, [reach = static_cast<float>(0.36 * girth)](F4 out, F4 noise) { return out + reach * noise; },
      layer_noise(layer, recipe, window, 1.9 * girth));
  // It is drawn in again until it is hardly larger than the outline.
  std::vector<float> sorted(shore.begin(), shore.end());
  const auto wet =
      sorted.begin() +
      std::min(round_to_int(1.1 * std::abs(signed_area(outline)) / square(window.spacing)), shore.count() - 1);
  std::nth_element(sorted.begin(), wet, sorted.end());
  shore += -std::min(*wet, static_cast<float>(0.2 * girth));
  return {
      0,           static_cast<float>(layer.number("level")), static_cast<float>(layer.number("depth")), window, shore,
      layer.name()};
}

/// Where the drawn lake covers most of a natural one, such as fills its basin, the rest of that becomes its bays.
void take_in(Lake& drawn, const Lake& natural, const Path& outline) {
  int wet = 0;
  int covered = 0;
  for (int i = 0; i < natural.shore.count(); ++i) {
    if (natural.shore[i] >= 0.0F) continue;
    ++wet;
    covered += shore_distance(drawn, {natural.window.x_of(i), natural.window.y_of(i)}) < 0.0F ? 1 : 0;
  }
  if (2 * covered <= wet) return;
  const auto farthest = static_cast<float>(0.3 * girth_of(outline));
  const Heightfield outside = distances_outside(outline, drawn.window);
  for (int i = 0; i < drawn.shore.count(); ++i) {
    const float bay = shore_distance(natural, {drawn.window.x_of(i), drawn.window.y_of(i)});
    drawn.shore[i] = std::min(drawn.shore[i], std::max(bay, outside[i] - farthest));
  }
}

class LakeDriver final : public LayerDriver {
 public:
  /// A lake is mostly dug.
  void fit_to_ground(Layer& layer, const std::vector<double>& heights) const override {
    layer.set("level", heights[heights.size() / 8]);
  }

  [[nodiscard]] bool follows_ground() const override { return true; }

  [[nodiscard]] std::unique_ptr<Shape> shape(const ActiveLayer& active, const Recipe& recipe) const override {
    return std::make_unique<BasinShape>(*active.layer, recipe);
  }

  [[nodiscard]] Phase phase() const override { return Phase::kLakes; }

  [[nodiscard]] bool claims(const Layer& layer, glm::dvec2 at, double) const override {
    return distance_outside(layer.path(), at) < 2.0 * girth_of(layer.path());
  }

  [[nodiscard]] bool covers() const override { return true; }

  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    const Layer& layer = *active.layer;
    const Surroundings around = planner.surroundings_of(layer);
    if (layer.number("level") <= around.sea_level)
      throw Error("its level of " + to_text(layer.number("level"), 2) + " m is not above the sea's, " +
                  to_text(around.sea_level, 2) + " m.");
    Lake lake =
        drawn_lake(layer, planner.recipe(), bank_reach(layer.path(), planner.checked_height(layer, "level"), around));
    if (min_max(lake.shore).low >= 0.0F) throw Error("it is too narrow to hold water. Widen it, or draw a river.");
    lake.id = water_id(active);
    const Bounds bounds = Bounds::of(lake.window).grown(0.05 * around.extent);
    Works& works = planner.works();
    planner.divert_waters(around, bounds, [&](Diversion& diversion) {
      for (const Lake& other : diversion.lakes()) {
        if (none_of(works.dug.lakes, [&](const Lake& dug) { return dug.id == other.id; }))
          take_in(lake, other, layer.path());
      }
      diversion.flood(lake);
    });
    works.rewatered = works.rewatered.with(bounds);
    works.waters.lakes.push_back(lake);
    works.dug.lakes.push_back(std::move(lake));
  }
};

}  // namespace

std::unique_ptr<LayerDriver> lake_driver() { return std::make_unique<LakeDriver>(); }

}  // namespace upland
