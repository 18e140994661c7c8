#include "model/finishing.hpp"

#include "kernels/filters.hpp"
#include "model/model_guide.hpp"

namespace upland {

namespace {

/// Land that is only worn has no valleys for rivers to run in.
constexpr float kLeastStrengthForRivers = 0.4F;

/// Whether the heights are not all to be moved for a little new detail at their extremes. A survey's are real, and
/// level beds must lie where the world and its finer rungs expect them.
bool has_fixed_levels(const Recipe& recipe, const Base& base) {
  return (keeps_survey(recipe, base) || Tableland(read_country(recipe)).is_present());
}

}  // namespace

Stretch fit_to_bounds(const std::function<Range()>& extremes, const Recipe& recipe, const Base& base) {
  const Range bounds = recipe.bounds();
  const std::string& fit = recipe->finish.bounds;
  if (fit == "clamp" || (fit == "auto" && base.is_absolute)) return {.limits = bounds};
  const Range found = extremes();
  // Stretching far would tilt level ground past its angle.
  if (fit == "auto" && recipe->erosion.level_ground > 0.0 && found.span() < 0.9F * bounds.span())
    return {.limits = bounds};
  if (fit == "auto" && has_fixed_levels(recipe, base) &&
      std::abs(found.low - bounds.low) + std::abs(found.high - bounds.high) < 0.03F * bounds.span())
    return {.limits = bounds};
  const float sea = recipe.sea_level();
  const float margin = 0.002F * bounds.span();
  if (!base.has_coast || sea < std::max(found.low, bounds.low) + margin ||
      sea > std::min(found.high, bounds.high) - margin)
    return Stretch::linear(found, bounds);
  return {sea, sea, (sea - bounds.low) / (sea - found.low), (bounds.high - sea) / (found.high - sea), bounds};
}

void finish_waters(Terrain& terrain, const Stretch& fit, const Recipe& recipe, float strength) {
  if (strength < kLeastStrengthForRivers && !terrain.waters.empty()) {
    // Their valleys deepen by degrees, so that the land does not jump when they fill.
    Waters waters = std::exchange(terrain.waters, {});
    Heightfield cut_heights = terrain.heights;
    refit_waters(waters, fit, recipe);
    cut_waters(cut_heights, waters, recipe, 1.0F);
    update_lanes(
        terrain.heights,
        [share = strength / kLeastStrengthForRivers](F4 worn, F4 cut) { return mix(worn, cut, share); }, cut_heights);
  }
  if (!terrain.waters.empty()) {
    terrain.water = {};
    refit_waters(terrain.waters, fit, recipe);
    // Near full strength the land has hardly moved, and must not jump.
    cut_waters(terrain.heights, terrain.waters, recipe,
               recipe->finish.filter != "none" ? 1.0F : saturate(5.0F * (1.0F - strength)));
  }
  update_lanes(terrain.water,
               [&, sea = recipe.sea_level()](F4 level) { return level > sea ? max(fit(level), splat(sea)) : level; });
}

void join_edges(Heightfield& heights, const Recipe& recipe) {
  if (!recipe->terrain.wrap) return;
  close_seams(heights);
  update_lanes(heights, Stretch{.limits = recipe.limits()});
}

}  // namespace upland
