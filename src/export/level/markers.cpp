// The named places of a level.
#include "export/level/level.hpp"

namespace upland {
namespace {

float bearing_of(glm::vec3 way) { return degrees(std::atan2(way.x, -way.z)); }

/// The sample that is farthest inside a site. Its centroid may lie outside it.
glm::dvec2 heart_of(const BuiltFeature& site) {
  constexpr double kCells = 32.0;
  const Path outline = flattened(site.lines[0]);
  const Window window = bounds_of(outline).window(bounds_of(outline).longer() / kCells, 0);
  const int deepest = index_of_least(distances_outside(outline, window), [](float out) { return out; });
  return {window.x_of(deepest), window.y_of(deepest)};
}

/// Open grass is best, then level ground, and then nearness to the middle.
glm::dvec2 open_ground(const Level& level) {
  constexpr int kTriesAcross = 64;
  constexpr float kSlopeCost = 4.0F;
  constexpr float kWaterCost = 100.0F;
  const Window& window = level.scene.window;
  const Size maps = level.maps.splats[0].size();
  glm::dvec2 best = level.centre;
  float least = INFINITY;
  for (int i = 0; i < kTriesAcross * kTriesAcross; ++i) {
    const glm::dvec2 share = (glm::dvec2(i % kTriesAcross, i / kTriesAcross) + 0.5) / (1.0 * kTriesAcross);
    const glm::ivec2 sample(share * glm::dvec2(window.size.width, window.size.height));
    const glm::dvec2 at(window.x(sample.x), window.y(sample.y));
    const float height = level.ground_at(at);
    const float slope = length(level.ground_at(at + glm::dvec2(window.spacing, 0.0)) - height,
                               level.ground_at(at + glm::dvec2(0.0, window.spacing)) - height) /
                        static_cast<float>(window.spacing);
    const Material material =
        level.maps.main_material(static_cast<int>(share.x * maps.width), static_cast<int>(share.y * maps.height));
    float cost = static_cast<float>(glm::length(share - 0.5)) + kSlopeCost * slope +
                 (material == Material::kGrass ? 0.0F : 0.5F);
    if (cost >= least) continue;
    const Patch spot = level.scene.landscape.sample(window.part(sample.x, sample.y, {1, 1}));
    if (spot.water[0] > height || (!spot.currents.empty() && spot.currents[0].out() < window.spacing))
      cost += kWaterCost;
    if (cost < least) std::tie(least, best) = std::pair(cost, at);
  }
  return best;
}

/// The way in which the far land stands highest over the near.
float best_bearing(const Level& level, glm::dvec2 at) {
  constexpr int kBearings = 24;
  constexpr int kSteps = 40;
  constexpr int kNearSteps = 8;
  const auto hiding = [&](float bearing) {
    std::array<double, 2> rises = {0.0, 0.0};  // Of the near land, and of the far.
    for (int step = 1; step <= kSteps; ++step) {
      const double away = 0.5 * level.scene.window.side() * square(1.0 * step / kSteps);
      const glm::dvec2 there = at + away * glm::dvec2(std::sin(radians(bearing)), -std::cos(radians(bearing)));
      double& rise = rises[step > kNearSteps ? 1 : 0];
      rise = std::max(rise, (level.ground_at(there) - level.ground_at(at)) / away);
    }
    return 3.0 * rises[0] - std::min(rises[1], 0.25);
  };
  std::array<float, kBearings> bearings{};
  for (int i = 0; i < kBearings; ++i) bearings[i] = 360.0F * static_cast<float>(i) / kBearings;
  return least_by(bearings, hiding);
}

}  // namespace

std::string title_of(const BuiltFeature& built) { return built.layer->name().empty() ? built.id : built.layer->name(); }
std::string title_of(const RiverFeature& river) { return river.name.empty() ? river.id : river.name; }

std::vector<Marker> site_markers(const Level& level) {
  std::vector<Marker> markers;
  for (const BuiltFeature& built : level.built) {
    if (!built.is_site()) continue;
    const glm::dvec2 heart = heart_of(built);
    markers.push_back({title_of(built), level.local(heart, level.ground_at(heart))});
  }
  return markers;
}

Start find_start(const Level& level) {
  const std::vector<Marker> sites = site_markers(level);
  const BuiltFeature* road = find_where(level.built, [](const BuiltFeature& own) { return !own.is_site(); });
  const auto on_road = [&](std::size_t index) {
    const glm::dvec3 at = road->lines[0][std::min(index, road->lines[0].size() - 1)];
    return level.local(at, std::max<double>(at.z, level.ground_at(at)));
  };
  if (!sites.empty())
    return {sites[0].place, best_bearing(level, level.centre + glm::dvec2(sites[0].place.x, sites[0].place.z))};
  if (road != nullptr) return {on_road(0), bearing_of(on_road(2) - on_road(0))};
  const glm::dvec2 at = open_ground(level);
  const glm::vec3 place = level.local(at, std::max(level.ground_at(at), level.scene.project.recipe.sea_level()));
  return {place, best_bearing(level, at)};
}

}  // namespace upland
