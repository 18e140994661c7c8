#include "project/giving_way.hpp"

#include "project/presets.hpp"

namespace upland {

Settings with_bound(const Recipe& recipe, const std::string& key, double height) {
  const bool is_top = key == "terrain.max_height";
  const std::string other = is_top ? "terrain.min_height" : "terrain.max_height";
  const double room = recipe->terrain.room_above + recipe->terrain.room_below;
  const double span = is_top ? height - recipe.number(other) : recipe.number(other) - height;
  if (span > room) return {{key, height}};
  Settings settings = {{key, height}, {"terrain.room_above", 0.0}, {"terrain.room_below", 0.0}};
  if (span > 0.0) return settings;
  // The land keeps its relief, but is not drowned for it.
  const double relief = recipe.bounds().span();
  const double sea = recipe.sea_level();
  const bool stays_dry = is_top && recipe.bounds().low >= sea && height > sea;
  const double moved = !is_top     ? height + relief
                       : stays_dry ? std::max(height - relief, sea + 0.1 * (height - sea))
                                   : height - relief;
  settings.emplace_back(other, std::clamp(moved, parameter(other).min, parameter(other).max));
  return settings;
}

Project blank_sheet(std::string_view name, const Recipe& recipe) {
  Project project = preset_project(name);
  Settings kept;
  for (const char* key :
       {"terrain.extent", "terrain.min_height", "terrain.max_height", "terrain.room_above", "terrain.room_below",
        "terrain.wrap", "sea.level", "size.width", "size.height", "view.quality"})
    kept.emplace_back(key, recipe.get(key));
  project.recipe.apply(kept);
  // Land that stands higher than its own relief, as a survey's may, is brought down to the sea.
  const double sea = recipe.sea_level();
  if (const double height = recipe.limits().low - sea; height > recipe.limits().span()) {
    const double drop = std::floor(height - 0.1 * recipe.limits().span());
    project.recipe.apply({{"terrain.min_height", std::floor(recipe.limits().low - drop)},
                          {"terrain.max_height", std::ceil(recipe.limits().high - drop)}});
  }
  // A sea needs a bed.
  if (const Range bounds = project.recipe.bounds(); name == "sea" && bounds.low >= sea) {
    const double bed = sea - std::ceil(0.13 * (bounds.high - sea));
    project.recipe.apply(
        {{"terrain.min_height", std::max(bed, parameter("terrain.min_height").min)}, {"terrain.room_below", 0.0}});
  }
  return project;
}

}  // namespace upland
