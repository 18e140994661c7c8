#include "core/limits.hpp"
#include "import/project_file.hpp"
#include "import/recipe_file.hpp"
#include "import/source_file.hpp"
#include "kernels/resample.hpp"
#include "project/frozen.hpp"

namespace upland {

/// Its lengths are in pixels and its heights in greys; they become metres on the default scale.
Project read_thesis_project(const ZipFolder& folder) {
  const Json json = folder.json("data.json", limits::kMaxRecipeBytes);
  Project project;
  Recipe& recipe = project.recipe;
  const auto base = read_source("original.png", folder.at("original.png"));
  project.set_source(Role::kBase, base);
  recipe.resize({std::max(base->values.width(), 2), std::max(base->values.height(), 2)});
  const double pixel = recipe.extent() / (recipe.size().longer() - 1);
  const Json& random = member(json, "random_parameters");
  const Json& blend = member(json, "blend_parameters");
  constexpr double kMetresPerGrey = 1500.0 / 255.0;
  constexpr std::array<const char*, 4> kMethods = {"none", "fourier", "perlin", "simplex"};
  Settings settings = {
      {"detail.source",
       kMethods[static_cast<int>(
           std::clamp(json_number(member(member(json, "random_method"), "ordinal"), "random_method"), 0.0, 3.0))]},
      {"erosion.strength", 0.0},
      {"base.treatment", "none"},
      {"detail.amount", 1.0},
      {"terrain.min_height", 0.0}};
  const auto take = [&](const char* key, const Json& from, const char* name, double scale) {
    if (!member(from, name).is_null())
      settings.emplace_back(
          key, std::clamp(json_number(member(from, name), name) * scale, parameter(key).min, parameter(key).max));
  };
  take("detail.beta", random, "power", 1.0);
  take("detail.wavelength", random, "frequency", pixel);
  take("detail.octaves", random, "octaves", 1.0);
  take("detail.persistence", random, "persistence", 1.0);
  take("detail.lacunarity", random, "lacunarity", 1.0);
  take("detail.offset", random, "base", 1.0);
  take("finish.normal_strength", member(json, "normal_map_parameters"), "strength", 1.0);
  take("detail.cutoff", blend, "strength", 2.0 * pixel);
  take("terrain.min_height", blend, "minimum", kMetresPerGrey);
  take("terrain.max_height", blend, "maximum", kMetresPerGrey);
  if (const Json& points = member(member(blend, "mapping_data"), "points"); points.is_array())
    settings.emplace_back("detail.curve", value_from_json("points", points));
  recipe.apply(settings);
  project.name = "Thesis terrain";
  if (!folder.has("result.png")) return project;
  const auto result = read_source("result.png", folder.at("result.png"));
  Terrain terrain{.id = digest_of(result, recipe.size()),
                  .heights = 1500.0F * resize(result->values, recipe.size()),
                  .note = "The result as the thesis tool saved it."};
  freeze_land(project, {.terrain = std::make_shared<const Terrain>(std::move(terrain))});
  return project;
}

}  // namespace upland
