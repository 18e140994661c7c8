#include "world/endless_land.hpp"

#include "layers/driver.hpp"
#include "model/base_constraints.hpp"
#include "world/rivers.hpp"

namespace upland {

namespace {

constexpr int kLastGuidedRung = 7;
constexpr double kModelFadeExtents = 0.008;

}  // namespace

EndlessLand::EndlessLand(const Project& project, ModelProvider model)
    : span_(project.recipe.bounds().span()),
      country_(
          with_regions(country_of(project.recipe, project.source(Role::kBase)), project.recipe, edits_of(project))),
      surface_(country_),
      constraints_(project, country_, surface_, std::move(model)),
      ladder_(
          country_, constraints_,
          {.first_rung = kTrunkRung + 1, .last_guided_rung = kLastGuidedRung, .block_cells = 128, .blocks_kept = 160}) {
  constraints_.set_ladder(ladder_);
}

void EndlessLand::set_in_model(Patch& patch, PlacedModel& model) const {
  const Patch modelled = model.sample_ground(patch.window);
  const Heightfield distance = distance_outside(constraints_.outline(), patch.window);
  const auto fade = [margin = static_cast<float>(kModelFadeExtents * country_.extent)](F4 own, F4 given, F4 outside) {
    return outside <= -margin ? given : mix(own, given, smoothstep(0.0F, -margin, outside));
  };
  update_lanes(patch.flow, fade, modelled.flow, distance);
  // Seen more closely than it was made, the model has the ladder's finer rungs on it.
  if (patch.window.spacing > 0.77 * model.window().spacing) {
    update_lanes(patch.heights, fade, modelled.heights, distance);
    update_lanes(patch.sediment, fade, modelled.sediment, distance);
  }
  for (int i = 0; i < distance.count(); ++i) {
    if (distance[i] >= 0.0F) continue;
    // The model may have land that is under the sea's level, and dry.
    if (patch.water[i] == country_.sea_level || modelled.water[i] > patch.water[i]) patch.water[i] = modelled.water[i];
    patch.types[i] = modelled.types[i];
  }
}

WaterSet EndlessLand::waters(const Bounds& bounds, double spacing) {
  if (spacing > 2.0 * country_.extent) return {};
  // Tributaries are listed until finding them would take sixteen times the samples that were asked for.
  return constraints_.waters_under(std::max(ladder_.rung_for(spacing) + 3, kTrunkRung + 1), bounds);
}

Heightfield EndlessLand::relief(const Window& window, bool) {
  return ladder_.sample(ladder_.rung_for(window.spacing), window).heights;
}

Heightfield EndlessLand::wear(const Window& window) {
  const Window lattice =
      window.covering(ladder_.spacing(std::min(ladder_.rung_for(window.spacing), kLastGuidedRung)), 2);
  Heightfield wear = map_lanes([&](F4 guide, F4 eroded) { return wear_share(guide - eroded, span_); },
                               reproject(constraints_.heights(lattice), lattice, window), sample(window).heights);
  if (PlacedModel* model = constraints_.model_near(window, 0.0)) {
    // The two were cut from different ground, so a short fade would show as a straight line.
    constexpr double kWearFadeExtents = 0.08;
    const auto margin = static_cast<float>(kWearFadeExtents * country_.extent);
    blend_in(wear, model->wear(window),
             map_lanes([margin](F4 outside) { return smoothstep(0.0F, -margin, outside); },
                       distance_outside(constraints_.outline(), window)));
  }
  return wear;
}

Patch EndlessLand::sample(const Window& window) {
  // The ladder ends at half a metre, or at what the largest model of this extent holds.
  const int finest = std::max(ladder_.rung_for(0.5), 13);
  const int rung = std::min(ladder_.rung_for(window.spacing), finest);
  Patch patch = ladder_.sample(rung, window);
  patch.water = Heightfield(window.size, country_.sea_level);
  patch.currents = lay_water(patch.heights, patch.water, window, constraints_.waters_under(rung, Bounds::of(window)),
                             country_.sea_level);
  patch.types = ByteGrid(window.size, kNoType);
  if (PlacedModel* model = constraints_.model_near(window, 0.0)) set_in_model(patch, *model);
  return patch;
}

}  // namespace upland
