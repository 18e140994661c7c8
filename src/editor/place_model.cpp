#include "core/text.hpp"
#include "editor/opening.hpp"
#include "export/parts.hpp"
#include "import/adopt.hpp"
#include "import/source_file.hpp"
#include "land/drift.hpp"
#include "project/frozen.hpp"
#include "world/world.hpp"

namespace upland {

Project model_place(const Project& from, const SharedTerrain& model, glm::dvec2 centre, const Progress& progress) {
  const Recipe& recipe = from.recipe;
  World world(from, [&] { return model; });
  Window window = Window::centred({1025, 1025}, recipe.extent());
  window.left = floor_to_int64(centre.x / window.spacing);
  window.top = floor_to_int64(centre.y / window.spacing);
  Terrain place = sample_terrain(world, window, progress);
  Project project{.recipe = recipe};
  unfreeze(project);
  const Range range = min_max(place.heights);
  adopt_source(
      project, Role::kBase,
      read_source("Place.png", write_heights(format_named("png16"), place.heights,
                                             {range.low, std::max(range.high, range.low + 1.0F)}, recipe.extent())));
  // The land is already eroded, and its snow and trees stay at the heights that they had.
  project.recipe.apply({{"base.treatment", "elevation"},
                        {"base.lines", Table{}},
                        {"base.invert", 0.0},
                        {"base.scale_x", 1.0},
                        {"base.scale_y", 1.0},
                        {"base.scale_z", 1.0},
                        {"erosion.level_ground", 0.0},
                        {"sea.level", recipe->sea.level}});
  const Range before = recipe.dry_range();
  const Range after = project.recipe.dry_range();
  for (const char* key : {"view.snow_line", "view.tree_line"}) {
    if (recipe.get(key) == parameter(key).fallback) continue;
    project.recipe.set(key,
                       std::clamp((mix(before.low, before.high, static_cast<float>(recipe.number(key))) - after.low) *
                                      after.inverse_span(),
                                  0.0F, 1.5F));
  }
  // It keeps the climate that the world has drifted to there.
  const Drift drift = drift_on(read_country(recipe), window.part(512, 512, {1, 1}));
  const auto set = [&](const char* key, double value) {
    project.recipe.set(key, std::clamp(value, parameter(key).min, parameter(key).max));
  };
  set("climate.temperature", recipe->climate.temperature + std::round(2.0 * drift.warmer[0]) / 2.0);
  set("climate.rain", std::round(recipe->climate.rain * std::exp2(drift.wetter[0])));
  project.name = "Place at " + to_text(centre.x / 1000.0, 0) + ", " + to_text(centre.y / 1000.0, 0) + " km";
  return project;
}

}  // namespace upland
