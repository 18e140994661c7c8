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
  if (treatment == Treatment::kElevation) {
    make_room_for_lakes(recipe, source);
    recipe.set(
        "detail.cutoff",
        within_range("detail.cutoff", std::round(30.0 * recipe.extent() / source.values.size().longer()) / 10.0));
  }
}

}  // namespace

Recipe without_starting_point(const Project& project) {
  const Recipe& recipe = project.recipe;
  const std::string& shape = recipe->base.shape;
  Recipe start = shape == "none" ? Recipe() : preset_project(shape).recipe;
  if (const Source* base = project.source(Role::kBase)) {
    start.set("base.treatment", recipe.get("base.treatment"));
    adopt_base(start, *base);
  }
  Settings own = recipe.changes_from(start);
  if (project.source(Role::kBase) != nullptr) own.emplace_back("base.treatment", recipe.get("base.treatment"));
  append(own, Settings{{"base.lines", Table{}}, {"base.patches", Table{}}, {"base.symbols", 0.0}});
  // One bound makes no sense without the other.
  if (any_of(own, [](const auto& setting) {
        return setting.first.ends_with("_height") && setting.first.starts_with("terrain.");
      })) {
    for (const char* key : {"terrain.min_height", "terrain.max_height", "terrain.room_above", "terrain.room_below"})
      own.emplace_back(key, recipe.get(key));
  }
  Recipe plain;
  plain.apply(own);
  return plain;
}

void change_project(Project& project, const Settings& settings) {
  const Project before = project;
  Recipe changed = project.recipe;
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
