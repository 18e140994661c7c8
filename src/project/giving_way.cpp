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
  // A sea needs a bed.
  const Range bounds = recipe.bounds();
  if (name == "sea" && bounds.low >= recipe.sea_level()) {
    const double bed = recipe.sea_level() - std::ceil(0.13 * (bounds.high - recipe.sea_level()));
    kept.insert(kept.end(), {{"terrain.min_height", std::max(bed, parameter("terrain.min_height").min)},
                             {"terrain.room_below", 0.0}});
  }
  project.recipe.apply(kept);
  return project;
}

}  // namespace upland
