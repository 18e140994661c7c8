#include "cover/cover.hpp"

#include "cover/first_rules.hpp"
#include "cover/natural_rules.hpp"

namespace upland {

glm::vec3 to_linear(Rgba colour) { return glm::pow(glm::vec3(colour.r, colour.g, colour.b) / 255.0F, glm::vec3(2.2F)); }

std::unique_ptr<CoverRules> cover_rules(const Recipe& recipe) {
  if (recipe.generator() == 1) return std::make_unique<FirstRules>(recipe);
  return std::make_unique<NaturalRules>(recipe);
}

U4 encode(const Tints& colour, F4 alpha) {
  const auto gamma = [](F4 linear) {
    // The power 1 / 2.2, to within half a step, from two roots.
    const F4 root = sqrt(max(linear, F4{}));
    return 0.9769F * root + 0.0847F * sqrt(root) - 0.0631F * linear;
  };
  return pack_bytes(gamma(colour.r), gamma(colour.g), gamma(colour.b), alpha);
}

}  // namespace upland
