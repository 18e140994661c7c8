#include "project/land_input.hpp"

#include "project/frozen.hpp"

namespace upland {

LandInput land_input(const Project& project) {
  Recipe recipe = project.recipe.up_to(Section::kFinish);
  if (!recipe->base.lines.empty()) recipe.set("base.lines", Table{});  // They are among the edits.
  if (!project.frozen)
    return {{recipe, project.sources[static_cast<int>(Role::kBase)], project.sources[static_cast<int>(Role::kTypes)]},
            edits_of(project)};
  // These have had their effect. The style stays, for new edits and finer forms.
  recipe.apply({{"base.filter", "none"},
                {"erosion.strength", 1.0},
                {"erosion.level_ground", 0.0},
                {"erosion.caprock", 0.0},
                {"finish.bounds", "clamp"},
                {"finish.filter", "none"}});
  return {{recipe, nullptr, nullptr, land_under(project.frozen->terrain)}, edits_since_freezing(project)};
}

}  // namespace upland
