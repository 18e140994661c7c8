#include "editor/example.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "land/fit.hpp"
#include "model/base_constraints.hpp"

namespace upland {
namespace {

/// The styles that lend an example its other scales. The rest have beds, lava or sand, which are not measured.
constexpr auto kLendingStyles = {"river", "glacial", "hills", "uplands", "dales", "badlands"};

/// From its first sample to its last, if the longer side is `extent` metres.
glm::dvec2 ground_at(const Source& survey, double extent) {
  const glm::dvec2 shape = survey.width_metres > 0.0
                               ? glm::dvec2(survey.width_metres, survey.height_metres)
                               : glm::dvec2(survey.values.width() - 1, survey.values.height() - 1);
  return shape * (extent / std::max({shape.x, shape.y, 1e-9}));
}

void check_example(const Example& example, Size size) {
  const std::string least = size_text(limits::kMinExampleSide, limits::kMinExampleSide);
  if (std::min(size.width, size.height) < limits::kMinExampleSide)
    throw Error("it has " + size_text(size.width, size.height) + " samples, and an example needs at least " + least +
                ".");
  if (example.mean_slope() < limits::kMinExampleSlope)
    throw Error("it is too flat to be an example. Its land must slope by 1 in " +
                grouped(1.0 / limits::kMinExampleSlope) + " on average.");
  if (example.land_samples() < 0.5 * square(limits::kMinExampleSide))
    throw Error("too little of it is land to be an example. The rest is sea, level water or no data.");
}

Settings measure(const Source& survey, double extent, Range bounds) {
  const Heightfield scaled = survey.in_metres ? Heightfield{}
                                              : map_lanes([&](F4 share) { return bounds.low + share * bounds.span(); },
                                                          stretched_to_unit(survey.values));
  const Example example(survey.in_metres ? survey.values : scaled, ground_at(survey, extent), survey.voids);
  check_example(example, survey.values.size());
  std::vector<const Style*> lenders;
  for (const char* name : kLendingStyles) lenders.push_back(&style_named(name));
  const Style& nearest = nearest_style(example, lenders);
  const Likeness likeness = fit_example({&example, 1}, nearest);
  if (likeness.octaves.empty()) {
    throw Error(
        "it holds no forms that an example can give. It needs an unbroken piece of land at least 20 m across, in "
        "cells under " +
        grouped(octave_spacing(kOctaveCount - 1)) + " m.");
  }
  return {{"erosion.style", std::string(nearest.name)},
          {"erosion.example", likeness.octaves},
          {"erosion.example_valleys", likeness.main_valleys},
          {"erosion.example_name", survey.name}};
}

}  // namespace

Opened as_example(const Opened& opened, const Recipe& recipe) {
  if (!opened.source) throw Error("An example is a survey or a heightmap, not a project or a recipe.");
  const Source& survey = *opened.source;
  Opened example{.notes = opened.notes};
  const double stated = std::max(survey.width_metres, survey.height_metres);
  example.settings = naming_errors(survey.name, [&] {
    if (!survey.in_metres && (!survey.colours.empty() || has_flat_levels(survey, choose_treatment(survey))))
      throw Error("it is a picture, and an example must be a survey or a heightmap. Open a drawing as the base.");
    return measure(survey, stated > 0.0 ? stated : recipe.extent(), recipe.dry_range());
  });
  for (const std::string& note : survey.notes) example.notes.push_back(naming(survey.name, note));
  if (stated <= 0.0) {
    example.notes.push_back(naming(survey.name, "It does not say how wide it is, so it was taken to be " +
                                                    grouped(recipe.extent()) + " m, as the map is."));
  }
  if (!survey.in_metres)
    example.notes.push_back(naming(survey.name, "It does not state its heights, so it was taken to have the map's."));
  return example;
}

Settings own_example(const Project& project) {
  const Recipe& recipe = project.recipe;
  const Source* base = project.source(Role::kBase);
  if (project.frozen || !is_surveyed(recipe, base) || recipe->erosion.style != Recipe()->erosion.style ||
      !recipe->erosion.example.empty())
    return {};
  try {
    return measure(*base, recipe.extent(), recipe.bounds());
  } catch (const Error&) {
    return {};  // It is still a good base, and the style stands in.
  }
}

Opened read_for(Role role, GivenFile file, const Project& current) {
  Opened opened = read_file(std::move(file));
  if (role == Role::kExample) return as_example(opened, current.recipe);
  if (role != Role::kBase || opened.project) return opened;
  const bool has_style = opened.settings && has_setting(*opened.settings, "erosion.style");
  opened = as_project(current, std::move(opened));
  if (!has_style) opened.project->recipe.apply(own_example(*opened.project));
  return opened;
}

}  // namespace upland
