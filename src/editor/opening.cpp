#include "editor/opening.hpp"

#include "import/adopt.hpp"
#include "import/drawn_layers.hpp"
#include "project/frozen.hpp"
#include "world/model_builder.hpp"

namespace upland {

namespace {

/// A stored terrain with its works laid out, and the samples that building them would now change.
FrozenLand with_works(const Project& project, const SharedTerrain& stored) {
  if (!stored->under) return {.terrain = stored};
  Terrain built = *ModelBuilder().build_on(project, stored->under, stored->coarse);
  FrozenLand land;
  for (int i = 0; i < built.heights.count(); ++i) {
    if (built.heights[i] != stored->heights[i])
      land.rebuilt.push_back({i, std::exchange(built.heights[i], stored->heights[i])});
  }
  built.id = digest_of(built.id, stored);
  land.terrain = std::make_shared<const Terrain>(std::move(built));
  return land;
}

void lay_out_works(Project& project, SharedTerrain& result) {
  if (const auto stored = project.frozen) {
    Project made = stored->made_from;
    made.frozen = stored;
    FrozenLand land = with_works(made, stored->terrain);
    land.holds_lines = stored->holds_lines;
    freeze_land(made, std::move(land));
    project.frozen = made.frozen;
    if (result == stored->terrain) result = nullptr;
  }
  if (result) result = with_works(project, result).terrain;
  if (is_as_frozen(project)) result = project.frozen->terrain;
}

void apply_recipe(Project& project, const Opened& recipe) {
  project.recipe = {};
  // The recipe's treatment decides whether there is a sea to make room for.
  for (const auto& setting : *recipe.settings) {
    if (setting.first == "base.treatment") project.recipe.apply({setting});
  }
  for (const Role kept : {Role::kBase, Role::kTypes}) {
    if (project.source(kept) != nullptr) adopt_source(project, kept, project.sources[static_cast<int>(kept)]);
  }
  project.recipe.apply(*recipe.settings);
  if (project.recipe->base.shape != "none") project.set_source(Role::kBase, nullptr);
  take_painting(project, recipe.painting, *recipe.settings);
  project.check();
}

}  // namespace

Opened read_file(GivenFile file) {
  Opened opened = open_file(std::move(file));
  if (opened.project) lay_out_works(*opened.project, opened.result);
  return opened;
}

Opened as_project(Project current, Opened opened) {
  if (opened.project) return opened;
  if (!opened.settings) current = project_on(opened.source, current);
  unfreeze(current);
  if (opened.settings) apply_recipe(current, opened);
  append(opened.notes, missing_files(current, opened));
  return {.project = std::move(current), .notes = opened.notes};
}

std::vector<std::string> missing_files(const Project& project, const Opened& recipe) {
  std::vector<std::string> notes;
  for (std::size_t role = 0; role < recipe.file_names.size(); ++role) {
    if (recipe.file_names[role].empty() || project.sources[role]) continue;
    notes.push_back("The recipe was saved with " + recipe.file_names[role] + " as its " +
                    std::string(kRoleNames[role]) +
                    " file, and does not hold it. Open that too, or the land will differ.");
  }
  return notes;
}

void take_painting(Project& project, const Project& painting, const Settings& settings) {
  project.strokes = painting.strokes;
  project.world_strokes = painting.world_strokes;
  project.sculpting = painting.sculpting;
  // A recipe that was saved with this drawing has its layers already.
  project.layers = has_setting(settings, "base.symbols") || project.frozen ? Layers{} : drawn_layers(project);
  append(project.layers, painting.layers);
  if (!painting.name.empty()) project.name = painting.name;
}

}  // namespace upland
