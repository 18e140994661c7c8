#include "import/adopt.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "import/drawn_land.hpp"
#include "import/drawn_layers.hpp"
#include "import/legend.hpp"
#include "import/reading.hpp"
#include "import/survey_lakes.hpp"
#include "import/survey_sea.hpp"
#include "kernels/resample.hpp"
#include "project/biomes.hpp"

namespace upland {
namespace {

double within_range(std::string_view key, double value) {
  return std::clamp(value, parameter(key).min, parameter(key).max);
}

/// The size and proportions for a base: at least 1025 samples long, and never fewer than it has.
Size size_for(const Source& source, Treatment treatment) {
  const Size given = is_squared_up(source, treatment) ? source.drawing.page.size() : source.values.size();
  const int side = std::clamp(given.longer(), 1025, limits::kMaxModelSide);
  const double width = source.width_metres > 0 ? source.width_metres : given.width;
  const double height = source.height_metres > 0 ? source.height_metres : given.height;
  if (side == given.longer() && std::abs(width * given.height / (height * given.width) - 1.0) < 0.03 &&
      given.width > 1 && given.height > 1)
    return given;
  const auto samples = [&](double length) {
    return std::max(2, round_to_int((side - 1) * length / std::max(width, height)) + 1);
  };
  return {samples(width), samples(height)};
}

/// Whether it has ground under zero, and the sea reaches none of that.
bool is_all_dry(const Source& survey) {
  const Heightfield heights = resize_by_repeating(survey.values, survey.values.size().at_most(kSearchedSide));
  const int low = count_where(heights, [](float height) { return height < 0.0F; });
  const auto cell = static_cast<float>(std::max(survey.width_metres, survey.height_metres) / heights.size().longer());
  return low > 0 && cell > 0.0F && count_of(find_polders(heights, cell, 0.0F), 1) == low;
}

void adopt_real_heights(Recipe& recipe, const Source& source) {
  const Range range = min_max(source.values);
  // Surveys record the sea as exactly 0, which must lie just under water. The bed that it is given needs room.
  const bool has_flat_sea = has_zero_sea(source);
  const float bed = has_flat_sea && recipe->base.treatment != "none"
                        ? -std::clamp(std::ceil(0.05F * range.high), 5.0F, 60.0F)
                        : INFINITY;
  const double low = within_range("terrain.min_height", std::min({range.low, bed, 29999.0F}));
  const double high =
      std::max(within_range("terrain.max_height", range.high), low + (range.span() > 0.01F ? 0.01 : 1.0));

  recipe.apply({{"terrain.min_height", low},
                {"terrain.max_height", high},
                {"terrain.room_above", 0.0},
                {"terrain.room_below", 0.0},
                {"sea.level", has_flat_sea         ? 0.5
                              : is_all_dry(source) ? within_range("sea.level", std::floor(low) - 1.0)
                                                   : 0.0}});
}

/// Makes room for a sea that was drawn, or lifts the land clear of one that was not.
void suit_sea(Recipe& recipe, bool has_sea) {
  const double sea = recipe->sea.level;
  const Range bounds = recipe.bounds();
  if (!has_sea && bounds.low < sea && sea + 20.0 < bounds.high) {
    recipe.apply({{"terrain.min_height", sea + 10.0}, {"terrain.room_below", 0.0}});
  } else if (has_sea && bounds.low >= sea) {
    // The land keeps its relief.
    recipe.apply({{"terrain.min_height", within_range("terrain.min_height", sea - std::ceil(0.13 * bounds.span()))},
                  {"terrain.max_height", sea + bounds.span()},
                  {"terrain.room_above", 0.0},
                  {"terrain.room_below", 0.0}});
  }
}

/// A lake that is the lowest part of a survey needs room for its bed.
void make_room_for_lakes(Recipe& recipe, const Source& survey) {
  const Range bounds = recipe.bounds();
  if (recipe.sea_level() >= bounds.low || (!survey.in_metres && survey.bits <= 8)) return;
  const Heightfield units =
      stretched_to_unit(resize_by_repeating(survey.values, survey.values.size().at_most(kSearchedSide)));
  const double depth = std::ceil(kSurveyedLakeDepth * recipe.extent() / survey.values.size().longer());
  if (!any_of(find_flat_lakes(units, -1.0F), [&](const auto& lake) { return units[lake[0]] * bounds.span() < depth; }))
    return;
  const double low = within_range("terrain.min_height", bounds.low - depth);
  recipe.apply({{"terrain.min_height", low}, {"terrain.room_below", bounds.low - low}});
}

/// The year's mean at sea level, in °C, that gives a survey's own ground its likely warmth.
double temperature_for(const Source& survey, const Recipe& recipe) {
  constexpr std::array kByTenDegrees = {27.0, 27.0, 26.0, 22.0, 16.5, 10.0, 5.0, -1.0, -12.0, -20.0, -20.0};
  constexpr double kPlateauShare = 0.5;  // High country heats its own air, which makes up this much of the cooling.
  const double cooling = kCoolingPerMetre * std::max(recipe.dry_range().low, 0.0F);
  // With no latitude, its lowest ground gets the usual climate.
  if (std::isnan(survey.latitude)) return recipe->climate.temperature + cooling;
  const double band = std::abs(survey.latitude) / 10.0;
  const auto below = static_cast<std::size_t>(band);
  return mix(kByTenDegrees[below], kByTenDegrees[below + 1], band - std::floor(band)) + kPlateauShare * cooling;
}

void adopt_base(Recipe& recipe, const Source& source) {
  const Treatment treatment = treatment_of(source, recipe);
  recipe.apply({{"base.shape", "none"},
                {"base.patches", Table{}},
                {"base.symbols", source.drawing.has_symbols() ? 1.0 : 0.0},
                {"base.legend", treatment == Treatment::kColours ? suggested_legend(source) : Table{}}});
  recipe.resize(size_for(source, treatment));
  if (source.width_metres > 0)
    recipe.set("terrain.extent", within_range("terrain.extent", std::max(source.width_metres, source.height_metres)));

  if (!source.in_metres && source.width_metres > 0 && recipe.bounds().span() > 0.3 * recipe.extent()) {
    // The file gives a size but no heights, and those that the recipe had would be cliffs.
    const double shrink = 0.3 * recipe.extent() / recipe.bounds().span();
    const double sea = recipe.sea_level();
    recipe.apply({{"terrain.min_height", std::floor(mix<double>(sea, recipe.bounds().low, shrink))},
                  {"terrain.max_height", std::ceil(mix<double>(sea, recipe.bounds().high, shrink))},
                  {"terrain.room_above", 0.0},
                  {"terrain.room_below", 0.0}});
  }
  if (source.in_metres)
    adopt_real_heights(recipe, source);
  else
    suit_sea(recipe, drawn_land(source, recipe).has_sea);
  if (source.in_metres && recipe->climate.temperature == Recipe()->climate.temperature)
    recipe.set("climate.temperature", within_range("climate.temperature", std::round(temperature_for(source, recipe))));
  if (treatment == Treatment::kElevation) {
    make_room_for_lakes(recipe, source);
    recipe.set(
        "detail.cutoff",
        within_range("detail.cutoff", std::round(30.0 * recipe.extent() / source.values.size().longer()) / 10.0));
  }
}

/// The recipe that the project's preset or base gave it.
Recipe starting_point(const Project& project) {
  const std::string& shape = project.recipe->base.shape;
  Recipe start = shape == "none" ? Recipe() : preset_project(shape).recipe;
  if (const Source* base = project.source(Role::kBase)) {
    start.set("base.treatment", project.recipe.get("base.treatment"));
    adopt_base(start, *base);
  }
  return start;
}

/// What the user has changed since then, but for the size and the heights.
Settings own_settings(const Recipe& recipe, const Recipe& start) {
  Settings own = recipe.changes_from(start);
  std::erase_if(own, [](const auto& setting) {
    const std::string& key = setting.first;
    return key.starts_with("size.") || key.starts_with("terrain.m") || key.starts_with("terrain.room_");
  });
  return own;
}

Settings heights_from(Range limits, Range bounds) {
  return {{"terrain.min_height", limits.low},
          {"terrain.max_height", limits.high},
          {"terrain.room_above", limits.high - bounds.high},
          {"terrain.room_below", bounds.low - limits.low}};
}

/// Patches keep their places in the file, where the new crop still holds them.
Table patches_after_crop(const Table& patches, const Source& before, const Source& after) {
  const auto part = [](const Source& source) {
    const Crop crop = source.options.crop == Crop{} ? Crop{0, 0, source.whole} : source.options.crop;
    return std::pair(glm::dvec2(crop.left, crop.top), glm::dvec2(crop.size.width, crop.size.height));
  };
  if (part(before) == part(after)) return patches;
  Table kept;
  for (const Row& row : before.drawing.page.empty() && after.drawing.page.empty() ? patches : Table{}) {
    const glm::dvec2 in_file =
        part(before).first + part(before).second * glm::dvec2(cell_number(row, 0), cell_number(row, 1));
    const glm::dvec2 at = (in_file - part(after).first) / part(after).second;
    if (Bounds{0.0, 0.0, 1.0, 1.0}.holds(at.x, at.y)) kept.push_back({at.x, at.y, row[2]});
  }
  return kept;
}

void keep_side(Recipe& recipe, const Recipe& before, const Recipe& start) {
  if (before.size().longer() != start.size().longer()) recipe.resize(recipe.size().with_longer(before.size().longer()));
}

}  // namespace

void keep_chosen_size(Recipe& recipe, const Project& before) {
  keep_side(recipe, before.recipe, starting_point(before));
}

Settings base_as_found() {
  Settings defaults;
  for (const Parameter& declared : parameters()) {
    if (declared.key.starts_with("base.")) defaults.emplace_back(declared.key, declared.fallback);
  }
  return defaults;
}

Project project_on(const SharedSource& base, const Project& before) {
  const Recipe start = starting_point(before);
  Project project{.sources = before.sources, .stamps = before.stamps};
  project.recipe.apply(own_settings(before.recipe, start));
  // The room that the old edits were given goes with them.
  if (const Range bounds = before.recipe.bounds(); bounds != start.bounds())
    project.recipe.apply(heights_from(bounds, bounds));
  const bool had_base = before.source(Role::kBase) != nullptr;
  if (had_base || before.recipe->base.shape != "none") project.recipe.apply(base_as_found());
  if (had_base) {
    for (const Role role : {Role::kBase, Role::kTypes, Role::kTrees, Role::kProtect}) project.set_source(role, nullptr);
    project.recipe.set("types.table", parameter("types.table").fallback);
    if (before.recipe->erosion.example_name == before.source(Role::kBase)->name) {
      // It was its own example.
      project.recipe.apply(no_example());
      project.recipe.set("erosion.style", parameter("erosion.style").fallback);
    }
  }
  project.recipe.set("base.lines", Table{});
  std::erase_if(project.stamps, [&](const SharedSource& image) { return before.uses_stamp(*image); });
  adopt_source(project, Role::kBase, base);
  keep_side(project.recipe, before.recipe, start);
  return project;
}

void reread_base(Project& project, const SharedSource& base) {
  const Project before = project;
  const Recipe start = starting_point(before);
  Settings own = own_settings(before.recipe, start);
  own.emplace_back("base.treatment", before.recipe.get("base.treatment"));
  project.recipe = {};
  project.recipe.apply(own);
  if (before.recipe.limits() != start.limits() || before.recipe.bounds() != start.bounds())
    project.recipe.apply(heights_from(before.recipe.limits(), before.recipe.bounds()));
  adopt_base(project.recipe, *base);
  std::erase_if(own, [](const auto& setting) { return !setting.first.starts_with("base."); });
  own.emplace_back("base.patches", patches_after_crop(before.recipe->base.patches, *before.source(Role::kBase), *base));
  project.recipe.apply(own);
  keep_side(project.recipe, before.recipe, start);
  project.set_source(Role::kBase, base);
  follow_drawing(project, before);
}

void change_project(Project& project, const Settings& settings) {
  const Project before = project;
  Recipe changed = project.recipe;
  if (has_setting(settings, "erosion.style")) changed.apply(no_example());
  changed.apply(settings);
  const Source* base = project.source(Role::kBase);
  const auto differs = [&](const char* key) { return changed.get(key) != before.recipe.get(key); };
  // Another reading may find a sea that there is no room for, or lose one. Nothing else follows it.
  if (base != nullptr && !base->in_metres && (differs("base.treatment") || differs("base.patches")) &&
      changed.limits() == before.recipe.limits()) {
    if (const bool has_sea = drawn_land(*base, changed).has_sea; has_sea != drawn_land(*base, before.recipe).has_sea) {
      Recipe suited = changed;
      suit_sea(suited, has_sea);
      changed.apply({{"terrain.min_height", suited.get("terrain.min_height")},
                     {"terrain.room_below", suited.get("terrain.room_below")}});
    }
  }
  project.recipe = std::move(changed);
  if (!project.frozen) follow_drawing(project, before);
}

void adopt_source(Project& project, Role role, const SharedSource& source) {
  if (role == Role::kStamp) return project.add_stamp(source);
  const Project before = project;
  if (role == Role::kBase) {
    adopt_base(project.recipe, *source);
    project.name = one_line(stem(source->name), 120);
  } else if (role == Role::kTypes) {
    project.recipe.set("types.table", guess_types(colours_of(*source)));
  }
  project.set_source(role, source);
  follow_drawing(project, before);
}

}  // namespace upland
