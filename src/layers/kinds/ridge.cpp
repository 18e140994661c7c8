#include "kernels/noise.hpp"
#include "land/tableland.hpp"
#include "layers/driver.hpp"
#include "layers/toolkit.hpp"
#include "works/earthworks.hpp"

namespace upland {

namespace {

/// A smooth line through the points, about `step` apart, with the height that is asked for in z.
std::vector<glm::dvec3> crest_line(const Layer& ridge, double step) {
  std::vector<glm::dvec3> crest = curve_through(ridge.path(), step);
  for (glm::dvec3& at : crest) {
    const auto before = std::min(static_cast<std::size_t>(at.z), ridge.points.size() - 2);
    at.z = mix(ridge.points[before].z, ridge.points[before + 1].z, at.z - static_cast<double>(before));
  }
  return crest;
}

class RidgeShape final : public Shape {
 public:
  RidgeShape(const Layer& layer, const Recipe& recipe)
      : crest_(crest_line(layer, std::max(0.08 * layer.number("width"), length_of(layer.path()) / 1000.0))),
        seed_(layer_seed(layer, recipe)),
        sea_level_(recipe.sea_level()),
        has_sea_(recipe.bounds().low < sea_level_) {
    radius = 0.4 * layer.number("width");
    grain = 0.08 * layer.number("width");
    reach_ = static_cast<float>(0.7 * layer.number("width"));
    bounds = bounds_of(flattened(crest_)).grown(reach_);
  }

  /// A ridge that stands on land leaves the coast where it is: its feet fall away with the ground.
  void read_ground(const HeightSource& ground) override {
    constexpr float kSpare = 1.5F;
    if (!has_sea_) return;
    const Window window = ground_window(bounds_of(flattened(crest_)), grain, 128);
    const Heightfield heights = ground(window);
    most_gain_ = kSpare;
    for (const glm::dvec3 at : crest_) {
      const float above = value_at(heights, window, at) - sea_level_;
      most_gain_ =
          std::max(most_gain_, above > 0.0F ? kSpare * (static_cast<float>(at.z) - sea_level_) / above : INFINITY);
    }
  }

  void apply(Heightfield& heights, ErosionHints&, const Window& window) const override {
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
      const float raised = mix(heights[i], near[i].level, square(1.0F - down) * (1.0F + 0.6F * down));
      heights[i] = std::isfinite(most_gain_)
                       ? std::min(raised, std::max(heights[i], sea_level_ + most_gain_ * (heights[i] - sea_level_)))
                       : raised;
    }
  }

 private:
  std::vector<glm::dvec3> crest_;
  std::uint32_t seed_;
  float sea_level_;
  bool has_sea_;
  float reach_;
  float most_gain_ = INFINITY;  // The most that it multiplies a height above the sea by.
};

class RidgeDriver final : public LayerDriver {
 public:
  void suit(Layer& layer, const Project& project) const override {
    layer.set("width", std::min(rough_length(0.22 * project.recipe.extent()), 1e6));
  }

  [[nodiscard]] double point_height(const Layer& layer, double ground) const override {
    return ground + 0.2 * layer.number("width");
  }

  [[nodiscard]] std::unique_ptr<Shape> shape(const ActiveLayer& active, const Recipe& recipe) const override {
    return std::make_unique<RidgeShape>(*active.layer, recipe);
  }

  void add_region(std::vector<Region>& regions, const ActiveLayer& active, const Recipe&,
                  const Country& country) const override {
    if (!Tableland(country).is_present()) return;
    const double width = active->number("width");
    keep_beds_off(regions, active, country, active->bounds().grown(0.6 * width),
                  [crest = active->path(), width](glm::dvec2 at) {
                    return smoothstep(0.55F, 0.3F, static_cast<float>(distance_to_path(crest, at) / width));
                  });
  }

  [[nodiscard]] bool claims(const Layer& layer, glm::dvec2 at, double) const override {
    return distance_to_path(layer.path(), at) < 0.3 * layer.number("width");
  }

  /// Erosion has left the crest near its line and its heights. The work is what it still lacks.
  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    const Layer& ridge = *active.layer;
    const double width = ridge.number("width");
    const Surroundings around = planner.surroundings_of(ridge);
    const double step = std::max(0.05 * width, length_of(ridge.path()) / 1000.0);
    const std::vector<glm::dvec3> crest = crest_line(ridge, step);
    const std::vector<Surroundings::Spot> spots = around.spots(flattened(crest));
    const auto reach = static_cast<float>(0.4 * width);
    const WaterSet waters = around.waters(ridge.bounds().grown(reach));
    const std::vector<Reach> rivers = reaches_within(waters, ridge.bounds().grown(reach), Course::kChannel, step);
    // Between its points it keeps the peaks and cols that erosion gave it.
    std::vector<float> lacks(crest.size());
    for (std::size_t i = 0; i < crest.size(); ++i) lacks[i] = static_cast<float>(crest[i].z) - spots[i].ground;
    const std::vector<float> exact = lacks;
    smooth_values(lacks, 30);
    std::vector<float> shares(crest.size(), 1.0F);
    std::vector<float> reaches(crest.size(), reach);
    std::vector<WorkPoint> line;
    for (std::size_t i = 0; i < crest.size(); ++i) {
      const glm::dvec2 at = crest[i];
      const Path points = ridge.path();
      const double to_point =
          glm::distance(at, least_by(points, [&](glm::dvec2 own) { return glm::distance(own, at); }));
      lacks[i] = mix(lacks[i], exact[i], smoothstep(3.0F, 0.0F, static_cast<float>(to_point / step)));
      // It gives way to later layers, and dams no river.
      const bool is_claimed = planner.is_claimed_after(active, at);
      for (const Reach& own : rivers)
        reaches[i] = std::min(reaches[i], 1.2F * static_cast<float>(glm::distance(own.from.at, at)));
      if (is_claimed || reaches[i] < std::clamp(1.5F * lacks[i], 0.2F * reach, 0.7F * reach)) shares[i] = 0.0F;
    }
    smooth_values(shares, 8);
    line.reserve(crest.size());
    for (std::size_t i = 0; i < crest.size(); ++i)
      line.push_back({crest[i], lacks[i] * smoothstep(0.5F, 1.0F, shares[i]), std::max(reaches[i], 0.2F * reach)});
    planner.add_line(active, std::move(line), 0.0);
  }

  void build_landform(const Work& crest, Heightfield& heights, const Window& window) const override {
    const Window part = crest.bounds.part_of(window);
    if (part.size.count() == 0) return;
    const Grid<Nearness> near = find_nearness(reaches_of(crest, Bounds::of(part).grown(widest_reach(crest))), part,
                                              [](const Reach&, const Station& end) {
                                                return Influence{0.0F, end.plain, 0.0F};
                                              });
    visit_part(window, part, [&](int at, int i) { heights[at] += near[i].level * square(1.0F - near[i].fade); });
  }
};

}  // namespace

std::unique_ptr<LayerDriver> ridge_driver() { return std::make_unique<RidgeDriver>(); }

}  // namespace upland
