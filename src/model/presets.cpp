#include "model/presets.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "model/base.hpp"
#include "model/legend.hpp"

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

void adopt_real_heights(Recipe& recipe, const Source& source) {
  const Range range = min_max(source.values);
  const double low = within_range("terrain.min_height", std::min(range.low, 29999.0F));
  const double high =
      std::max(within_range("terrain.max_height", range.high), low + (range.span() > 0.01F ? 0.01 : 1.0));
  // Surveys record the sea as exactly 0, which must lie just under water.
  const bool has_flat_sea =
      std::count(source.values.begin(), source.values.end(), 0.0F) > source.values.count() / 20 && range.span() > 10.0F;
  recipe.apply({{"terrain.min_height", low}, {"terrain.max_height", high}, {"sea.level", has_flat_sea ? 0.5 : 0.0}});
}

void adopt_base(Recipe& recipe, const Source& source) {
  const Treatment treatment = choose_treatment(source);
  recipe.apply({{"base.shape", "none"},
                {"base.legend", treatment == Treatment::kColours ? guess_legend(source.colours) : Table{}}});
  recipe.resize(size_for(source));
  if (source.width_metres > 0)
    recipe.set("terrain.extent", within_range("terrain.extent", std::max(source.width_metres, source.height_metres)));
  if (source.in_metres) {
    adopt_real_heights(recipe, source);
  } else if (!shows_sea(source, treatment, recipe) && recipe.bounds().low < recipe.sea_level() &&
             recipe.sea_level() + 20.0F < recipe.bounds().high) {
    recipe.set("terrain.min_height", recipe.number("sea.level") + 10.0);
  }
  if (treatment == Treatment::kElevation) {
    recipe.set(
        "detail.cutoff",
        within_range("detail.cutoff", std::round(30.0 * recipe.extent() / source.values.size().longer()) / 10.0));
  }
}

}  // namespace

const std::vector<Preset>& presets() {
  static const std::vector<Preset> table = {
      {"island",
       "Island",
       {{"terrain.max_height", 1700.0},
        {"erosion.valley_size", 1.25},
        {"detail.amount", 0.35},
        {"view.snow_line", 0.68},
        {"view.rock_slope", 40.0},
        {"erosion.lakes", 0.0}}},
      {"alpine",
       "Alpine",
       {{"terrain.min_height", 700.0},
        {"terrain.max_height", 2900.0},
        {"erosion.ruggedness", 0.6},
        {"erosion.valley_size", 1.9},
        {"erosion.sediment", 0.4},
        {"erosion.lakes", 0.0},
        {"erosion.talus", 46.0},
        {"view.palette", "alpine"},
        {"view.snow_line", 0.58},
        {"view.tree_line", 0.33},
        {"view.forest", 0.65}}},
      {"volcano",
       "Volcano",
       {{"terrain.max_height", 2300.0},
        {"detail.amount", 0.12},
        {"erosion.strength", 0.8},
        {"erosion.freedom", 0.0},
        {"erosion.valley_size", 0.9},
        {"erosion.strata", 0.0},
        {"erosion.lakes", 0.55},
        {"erosion.drowning", 0.05},
        {"view.snow_line", 0.85},
        {"view.tree_line", 0.33},
        {"view.forest", 0.75}}},
      {"canyon",
       "Canyon",
       {{"terrain.extent", 12000.0},
        {"terrain.min_height", 700.0},
        {"terrain.max_height", 1700.0},
        {"erosion.valley_size", 1.5},
        {"detail.amount", 0.06},
        {"erosion.freedom", 0.0},
        {"erosion.caprock", 0.3},
        {"erosion.strata", 1.0},
        {"erosion.layers", 4.0},
        {"erosion.talus", 45.0},
        {"erosion.ruggedness", 0.35},
        {"erosion.sediment", 0.3},
        {"erosion.lakes", 0.0},
        {"view.palette", "desert"},
        {"view.snow_line", 1.5},
        {"view.tree_line", 1.3},
        {"view.forest", 0.15},
        {"view.rock_slope", 28.0}}},
      {"mesa",
       "Mesas",
       {{"terrain.extent", 7000.0},
        {"terrain.min_height", 1000.0},
        {"terrain.max_height", 1420.0},
        {"detail.amount", 0.04},
        {"detail.cutoff", 900.0},
        {"erosion.freedom", 0.0},
        {"erosion.caprock", 0.52},
        {"erosion.valley_size", 0.7},
        {"erosion.strata", 0.85},
        {"erosion.layers", 3.0},
        {"erosion.talus", 65.0},
        {"erosion.lakes", 0.0},
        {"view.palette", "desert"},
        {"view.snow_line", 1.5},
        {"view.tree_line", 1.4},
        {"view.forest", 0.05},
        {"view.rock_slope", 34.0},
        {"view.cloud_height", 4.0}}},
      {"hills",
       "Rolling hills",
       {{"terrain.extent", 5000.0},
        {"terrain.min_height", 60.0},
        {"terrain.max_height", 420.0},
        {"view.time", 16.7},
        {"detail.amount", 0.3},
        {"finish.filter", "gaussian"},
        {"finish.filter_radius", 6.0},
        {"erosion.ruggedness", 0.0},
        {"erosion.valley_size", 2.2},
        {"erosion.sediment", 0.3},
        {"erosion.strata", 0.0},
        {"erosion.lakes", 0.0},
        {"view.snow_line", 1.5},
        {"view.tree_line", 1.5},
        {"view.forest", 0.22},
        {"view.cloud_height", 3.5}}},
      {"fjords",
       "Fjords",
       {{"terrain.min_height", -300.0},
        {"terrain.max_height", 1400.0},
        {"detail.amount", 0.3},
        {"erosion.freedom", 0.0},
        {"erosion.valley_size", 1.6},
        {"erosion.talus", 52.0},
        {"erosion.ruggedness", 0.7},
        {"erosion.sediment", 0.15},
        {"erosion.drowning", 0.05},
        {"erosion.lakes", 0.0},
        {"view.palette", "alpine"},
        {"view.snow_line", 0.68},
        {"view.tree_line", 0.35}}},
      {"dunes",
       "Dunes",
       {{"terrain.extent", 3000.0},
        {"terrain.min_height", 200.0},
        {"terrain.max_height", 295.0},
        {"detail.source", "none"},
        {"erosion.strength", 0.0},
        {"world.source", "dunes"},
        {"world.land", 1.0},
        {"view.palette", "desert"},
        {"view.snow_line", 1.5},
        {"view.tree_line", 1.5},
        {"view.forest", 0.0},
        {"view.rock_slope", 80.0},
        {"view.time", 16.9},
        {"view.clouds", 0.0}}},
      {"flat", "Flat land", {}},
      {"sea", "Open sea", {}},
  };
  return table;
}

Project preset_project(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Preset& preset : presets()) {
    names.push_back(preset.name);
    if (preset.name != lower_case(name)) continue;
    Project project;
    project.name = preset.title;
    project.recipe.apply(preset.settings);
    project.recipe.set("base.shape", std::string(preset.name));
    return project;
  }
  throw Error("\"" + one_line(name, 40) + "\" is not a preset. Use " + joined(names) + ".");
}

Recipe without_starting_point(const Project& project) {
  const Recipe& recipe = project.recipe;
  Recipe start = recipe.text("base.shape") == "none" ? Recipe() : preset_project(recipe.text("base.shape")).recipe;
  if (const Source* base = project.source(Role::kBase)) adopt_base(start, *base);
  Settings own = recipe.changes_from(start);
  own.emplace_back("base.lines", Table{});
  // One bound makes no sense without the other.
  if (std::any_of(own.begin(), own.end(), [](const auto& setting) {
        return setting.first.ends_with("_height") && setting.first.starts_with("terrain.");
      })) {
    for (const char* key : {"terrain.min_height", "terrain.max_height"}) own.emplace_back(key, recipe.get(key));
  }
  Recipe plain;
  plain.apply(own);
  return plain;
}

void adopt_source(Project& project, Role role, const std::shared_ptr<const Source>& source) {
  if (role == Role::kBase) {
    adopt_base(project.recipe, *source);
    project.name = one_line(stem(source->name), 120);
  } else if (role == Role::kTypes) {
    project.recipe.set("types.table", guess_types(colours_of(*source)));
  }
  project.set_source(role, source);
}

}  // namespace upland
