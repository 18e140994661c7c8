#include "core/text.hpp"
#include "editor/opening.hpp"
#include "export/parts.hpp"
#include "formats/georeference.hpp"
#include "import/adopt.hpp"
#include "import/source_file.hpp"
#include "land/drift.hpp"
#include "project/frozen.hpp"
#include "water/channels.hpp"
#include "water/cut_out.hpp"
#include "world/world.hpp"

namespace upland {

namespace {

/// The world on the window, as a model of its own.
Terrain sample_place(World& world, const Window& window, const Recipe& recipe, const Progress& progress) {
  Terrain place = sample_terrain(world, window, progress);
  const WaterSet waters = world.waters(Bounds::of(window), window.spacing);
  place.waters = cut_out_waters(waters, Bounds::of(window));
  // These lakes have shores of their own, which are finer than the samples.
  for (const LakeSample& sample : lake_samples(waters, window)) place.water[sample.index] = recipe.sea_level();
  if (min_max(place.water) == Range{recipe.sea_level(), recipe.sea_level()}) place.water = {};
  if (count_of(place.types, kNoType) == place.types.count()) place.types = {};
  place.id = digest_of(place.heights, place.types, place.waters.rivers.size());
  return place;
}

}  // namespace

Project model_place(const Project& from, const SharedTerrain& model, glm::dvec2 centre, const Progress& progress) {
  const Recipe& recipe = from.recipe;
  World world(from, [&] { return model; });
  Window window = Window::centred({1025, 1025}, recipe.extent());
  window.left = floor_to_int64(centre.x / window.spacing);
  window.top = floor_to_int64(centre.y / window.spacing);
  Terrain place = sample_place(world, window, recipe, progress);
  Project project{.recipe = recipe};
  unfreeze(project);
  // The land is frozen. Its heights are the base too, from which Remake starts.
  const Range range = min_max(place.heights);
  adopt_source(project, Role::kBase,
               read_source("Place.tif", write_heights(format_named("tiff"), place.heights, range, recipe.extent(),
                                                      local_place(window.size, glm::dvec2(window.spacing)))));
  project.recipe.apply({{"base.treatment", "elevation"},
                        {"base.lines", Table{}},
                        {"base.invert", 0.0},
                        {"base.scale_x", 1.0},
                        {"base.scale_y", 1.0},
                        {"base.scale_z", 1.0},
                        {"terrain.extent", recipe.extent()},
                        {"terrain.wrap", 0.0},
                        {"erosion.level_ground", 0.0},
                        {"sea.level", recipe->sea.level}});
  // Its snow and trees stay at the heights that they had.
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
  freeze_land(project, {.terrain = std::make_shared<const Terrain>(std::move(place))});
  keep_chosen_size(project.recipe, from);
  return project;
}

}  // namespace upland
