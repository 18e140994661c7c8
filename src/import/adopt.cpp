#include "import/adopt.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "import/legend.hpp"
#include "import/reading.hpp"
#include "import/survey_sea.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

double within_range(std::string_view key, double value) {
  return std::clamp(value, parameter(key).min, parameter(key).max);
}

/// The size and proportions for a base: at least 1025 samples long, and never fewer than it has.
Size size_for(const Source& source) {
  const Size given = source.values.size();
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
  const Heightfield heights = resize_by_repeating(survey.values, survey.values.size().at_most(2049));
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

void adopt_base(Recipe& recipe, const Source& source) {
  const Treatment treatment = treatment_of(source, recipe);
  recipe.apply(
      {{"base.shape", "none"}, {"base.legend", treatment == Treatment::kColours ? suggested_legend(source) : Table{}}});
  recipe.resize(size_for(source));
  if (source.width_metres > 0)
    recipe.set("terrain.extent", within_range("terrain.extent", std::max(source.width_metres, source.height_metres)));
  const bool has_sea = !source.in_metres && shows_sea(source, treatment, drawn_heights(source, treatment, recipe));
  if (!source.in_metres && source.width_metres > 0 && recipe.bounds().span() > 0.3 * recipe.extent()) {
    // The file gives a size but no heights, and those that the recipe had would be cliffs.
    const double shrink = 0.3 * recipe.extent() / recipe.bounds().span();
    const double sea = recipe.sea_level();
    recipe.apply({{"terrain.min_height", std::floor(mix<double>(sea, recipe.bounds().low, shrink))},
                  {"terrain.max_height", std::ceil(mix<double>(sea, recipe.bounds().high, shrink))},
                  {"terrain.room_above", 0.0},
                  {"terrain.room_below", 0.0}});
  }
  if (source.in_metres) {
    adopt_real_heights(recipe, source);
  } else if (!has_sea && recipe.bounds().low < recipe.sea_level() &&
             recipe.sea_level() + 20.0F < recipe.bounds().high) {
    recipe.apply({{"terrain.min_height", recipe->sea.level + 10.0}, {"terrain.room_below", 0.0}});
  } else if (has_sea && recipe.bounds().low >= recipe.sea_level()) {
    // The land keeps its relief, and comes down to the sea that was drawn.
    const double sea = recipe->sea.level;
    const double relief = recipe.bounds().span();
    recipe.apply({{"terrain.min_height", within_range("terrain.min_height", sea - std::ceil(0.13 * relief))},
                  {"terrain.max_height", sea + relief},
                  {"terrain.room_above", 0.0},
                  {"terrain.room_below", 0.0}});
  }
  if (treatment == Treatment::kElevation) {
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
  own.emplace_back("base.lines", Table{});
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
  Recipe changed = project.recipe;
  changed.apply(settings);
  const Source* base = project.source(Role::kBase);
  if (base != nullptr && !base->in_metres && changed.get("base.treatment") != project.recipe.get("base.treatment")) {
    // Another reading may find a sea that there is no room for, or lose one. Nothing else follows it.
    const auto has_sea = [&](const Recipe& recipe) {
      const Treatment treatment = treatment_of(*base, recipe);
      return shows_sea(*base, treatment, drawn_heights(*base, treatment, recipe));
    };
    if (has_sea(changed) != has_sea(project.recipe) && changed.limits() == project.recipe.limits()) {
      Recipe suited = changed;
      adopt_base(suited, *base);
      changed.apply({{"terrain.min_height", suited.get("terrain.min_height")},
                     {"terrain.room_below", suited.get("terrain.room_below")}});
    }
  }
  project.recipe = std::move(changed);
}

void adopt_source(Project& project, Role role, const SharedSource& source) {
  if (role == Role::kStamp) return project.add_stamp(source);
  if (role == Role::kBase) {
    adopt_base(project.recipe, *source);
    project.name = one_line(stem(source->name), 120);
  } else if (role == Role::kTypes) {
    project.recipe.set("types.table", guess_types(colours_of(*source)));
  }
  project.set_source(role, source);
}

}  // namespace upland
