#include "studio/measurer.hpp"

#include "maps/maps.hpp"

namespace upland {

void Measurer::place(glm::dvec2 at) {
  if (tool == Tool::kRuler && ruler.size() < limits::kMaxLayerPoints) ruler.push_back(at);
  if (tool == Tool::kFigure) figure = at;
  if (tool != Tool::kReach) return;
  start = at;
  shows_walkable = true;
}

double Measurer::slope_at(glm::dvec2 at) const {
  const double step = scenery_.spacing();
  const auto rise = [&](glm::dvec2 way) {
    return scenery_.ground_within(at + step * way) - scenery_.ground_within(at - step * way);
  };
  return glm::degrees(std::atan(std::hypot(rise({1.0, 0.0}), rise({0.0, 1.0})) / (2.0 * step)));
}

Measurer::Profile Measurer::profile() const {
  Profile profile{.length = length_of(ruler)};
  if (profile.length == 0.0) return profile;
  const int steps = static_cast<int>(std::clamp(profile.length / scenery_.spacing(), 2.0, 1000.0));
  const double step = profile.length / steps;
  std::size_t leg = 1;
  double passed = 0.0;
  for (int i = 0; i <= steps; ++i) {
    for (; leg + 1 < ruler.size() && passed + glm::distance(ruler[leg - 1], ruler[leg]) < i * step; ++leg)
      passed += glm::distance(ruler[leg - 1], ruler[leg]);
    const double share = (i * step - passed) / (glm::distance(ruler[leg - 1], ruler[leg]) + 1e-9);
    profile.heights.push_back(static_cast<float>(scenery_.ground_within(glm::mix(ruler[leg - 1], ruler[leg], share))));
    if (i == 0) continue;
    const double rise = profile.heights[i] - profile.heights[i - 1];
    profile.over_ground += std::hypot(step, rise);
    (rise > 0.0 ? profile.climb : profile.descent) += std::abs(rise);
    profile.steepest = std::max(profile.steepest, std::abs(rise) / step);
  }
  return profile;
}

Overlay Measurer::overlay(glm::dvec2 viewer) {
  if (!scenery_.is_ready()) return {};
  const Project& project = scenery_.project();
  const std::vector<std::string> masks = mask.empty() ? std::vector<std::string>{} : all_mask_names(project.recipe);
  const bool shows_mask = contains(masks, mask);
  if (!shows_mask && !shows_walkable) return {};
  const double extent = scenery_.tiling().extent;
  // In the world it keeps up with the viewer in steps.
  const bool in_world = !scenery_.tiling().block;
  const glm::dvec2 centre =
      in_world ? glm::round((shows_mask ? viewer : start.value_or(viewer)) / (0.25 * extent)) * (0.25 * extent)
               : glm::dvec2(0.0);
  const Window window =
      Window::centred(in_world ? Size{769, 769} : scenery_.terrain()->heights.size().at_most(1025), extent, centre);
  const glm::dvec2 from = start.value_or(glm::dvec2(INFINITY));
  const std::uint64_t key =
      digest_of(scenery_.terrain()->id, project.digest(shows_mask ? Section::kMasks : Section::kWorld),
                shows_mask ? mask : "", window.size.width, centre.x, centre.y, from.x, from.y, steepest_walk);
  const gl::Texture* picture = gallery_.request("footing", key, [&] {
    return PictureJob{.project = project,
                      .terrain = scenery_.terrain(),
                      .layer = shows_mask ? "mask" : "footing",
                      .footing = {window, in_world, steepest_walk, start},
                      .mask = mask};
  });
  if (!gallery_.is_busy()) asked_ = Bounds::of(window).grown(0.5 * window.spacing);
  return {picture, gallery_.revision(), {asked_.west, asked_.north, asked_.east, asked_.south}};
}

}  // namespace upland
