#include "layers/driver.hpp"
#include "works/bridges.hpp"
#include "works/earthworks.hpp"
#include "works/layout.hpp"

namespace upland {

namespace {

/// The heights that the banks of the nearby pieces of road allow at one sample.
struct Banks {
  float out = INFINITY, level = 0.0F;  // From the nearest piece of bed, and its height.
  float low = -INFINITY, high = INFINITY;
  float to_low = 0.0F, to_high = 0.0F;  // From the pieces that set those.
};

float shouldered(float ground, const Banks& banks, float centre) {
  const float excess = ground - centre;
  return ground + (eased_within(excess, 0.5F * (banks.high - banks.low)) - excess);
}

void add_reach(Grid<Banks>& banks, const Window& window, const Reach& reach, float half) {
  const Station& from = reach.from;
  const Station& to = reach.to;
  const Window part = bounds_of({from.at, to.at}).grown(half + std::max(from.plain, to.plain)).part_of(window);
  const glm::vec2 way(to.at - from.at);
  const float inverse = 1.0F / (glm::dot(way, way) + 1e-12F);
  for (int y = 0; y < part.size.height; ++y) {
    Banks* row = &banks(static_cast<int>(part.left - window.left), static_cast<int>(part.top - window.top) + y);
    for (int x = 0; x < part.size.width; ++x) {
      const glm::vec2 offset(part.x(x) - from.at.x, part.y(y) - from.at.y);
      const float share = saturate(glm::dot(offset, way) * inverse);
      const float out = glm::length(offset - share * way) - half;
      const float fade = std::max(out, 0.0F) / mix(from.plain, to.plain, share);
      if (fade >= 1.0F) continue;
      Banks& own = row[x];
      const float level = mix(from.level, to.level, share);
      const float allowed = bank_allowance(out, kCutSlope, 0.6F, fade);
      if (out < own.out) std::tie(own.out, own.level) = std::pair(out, level);
      if (level - allowed > own.low) std::tie(own.low, own.to_low) = std::pair(level - allowed, std::max(out, 0.0F));
      if (level + allowed < own.high) std::tie(own.high, own.to_high) = std::pair(level + allowed, std::max(out, 0.0F));
    }
  }
}

class RoadDriver final : public LayerDriver {
 public:
  [[nodiscard]] Phase phase() const override { return Phase::kRoads; }
  [[nodiscard]] bool finds_route() const override { return true; }

  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    const Road road{active->path(), active->number("width"), active->number("max_grade")};
    const Surroundings around = planner.surroundings_of(*active.layer);
    Work& work = planner.add_line(active, lay_out_road(road, around, planner.works()), road.width);
    work.bridges = find_bridges(work.line, static_cast<float>(road.width), around);
  }

  void build_surface(const Work& road, Surfaces& surfaces) const override {
    Patch& patch = surfaces.patch;
    const auto cell = static_cast<float>(patch.window.spacing);
    const auto width = static_cast<float>(road.layer->number("width"));
    // A bed narrower than this would slip between the samples. One that is far narrower leaves no mark.
    const float half = std::max(0.5F * width + 0.5F * cell, surfaces.margin());
    const float shown = smoothstep(10.0F, 5.0F, cell / width);
    const Window part = road.bounds.grown(half).part_of(patch.window);
    if (part.size.count() == 0) return;
    const std::vector<Reach> reaches = reaches_of(road, Bounds::of(part).grown(half + widest_reach(road)));
    if (reaches.empty()) return;
    surfaces.begin(patch.road);
    Grid<Banks> banks(part.size);
    for (const Reach& reach : reaches) add_reach(banks, part, reach, half);
    visit_part(patch.window, part, [&](int at, int i) {
      const Banks& own = banks[i];
      if (own.out == INFINITY) return;
      // Between two legs of a switchback, each bank gives way to the other.
      const float middle = mix(own.low, own.high, own.to_low / (own.to_low + own.to_high + 1e-6F));
      const float centre = 0.5F * (own.low + own.high);
      const float banked = own.low > own.high ? middle : shouldered(patch.heights[at], own, centre);
      // Its own bed runs right up to a site or another road.
      const float to_surface = std::min(patch.road[at], patch.site.empty() ? INFINITY : patch.site[at]);
      if (own.out <= 0.0F && to_surface > 0.0F) surfaces.to_level[at] = INFINITY;
      // Unlike a site, it wins no ground from the sea: a bridge carries it over.
      if (patch.water[at] <= patch.heights[at])
        patch.heights[at] = surfaces.fitted(at, mix(own.level, banked, smoothstep(0.0F, 1.0F, own.out)), shown);
      patch.road[at] = std::min(patch.road[at], own.out + half - std::max(0.5F * width, 0.7F * cell * shown));
      surfaces.to_level[at] = std::min(surfaces.to_level[at], own.out);
    });
  }

  [[nodiscard]] bool is_exported() const override { return true; }
};

}  // namespace

std::unique_ptr<LayerDriver> road_driver() { return std::make_unique<RoadDriver>(); }

}  // namespace upland
