#include "studio/variations.hpp"

#include "core/hash.hpp"
#include "core/text.hpp"
#include "intent/base.hpp"

namespace upland {

bool keeps_its_look(const Project& project) {
  const Source* base = project.source(Role::kBase);
  if (base == nullptr) return false;
  const Treatment treatment = treatment_of(*base, project.recipe);
  return treatment == Treatment::kElevation ||
         (!has_flat_levels(*base, treatment) && project.recipe->erosion.strength < 0.3F);
}

Variation variation_of(const Project& project, std::uint32_t index, bool is_kept) {
  const std::uint32_t hash = derive_seed(project.recipe.seed(), index);
  const double seed = hash % 100000;
  Variation variation{"Seed " + to_text(seed), {{"seed", seed}}};
  if (!is_kept) return variation;
  // The map becomes a guide, which erosion and new detail may redraw.
  variation.settings.insert(variation.settings.end(),
                            {{"base.treatment", "smooth"},
                             {"erosion.strength", 1.0},
                             {"erosion.freedom", 1.0},
                             {"detail.amount", 0.8},
                             {"detail.cutoff", std::max(std::round(0.3 * project.recipe.extent()), 0.1)}});
  const std::vector<std::string_view>& styles = parameter("erosion.style").choices;
  variation.title = styles[index % styles.size()];
  variation.settings.emplace_back("erosion.style", variation.title);
  return variation;
}

}  // namespace upland
