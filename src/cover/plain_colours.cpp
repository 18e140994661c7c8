#include "cover/plain_colours.hpp"

#include "core/order.hpp"
#include "cover/type_covers.hpp"

namespace upland {

PlainColours::PlainColours(const Recipe& recipe) : dry(recipe.dry_range()) {
  const std::string& name = recipe->view.palette;
  style = name == "classic" ? Style::kClassic : name == "clay" ? Style::kClay : Style::kNatural;
  for (const Row& row : recipe->view.bands) bands.emplace_back(row_colour(row), cell_number(row, 0));
  for (const Row& row : recipe->view.slope_colours)
    slopes.emplace_back(row_colour(row), std::tan(radians(std::min(cell_number(row, 0), 89.0F))));
  for (auto* list : {&bands, &slopes})
    put_in_order(*list, [](const glm::vec4& a, const glm::vec4& b) { return a.w < b.w; });
}

glm::vec3 PlainColours::at(const GroundFields& ground, int index) const {
  if (style == Style::kClay) return {0.5F, 0.45F, 0.4F};
  const float height = (ground.heights[index] - dry.low) * dry.inverse_span();
  const float slope = length(ground.rise_east[index], ground.rise_south[index]);
  glm::vec3 linear = bands.back();
  for (auto band = bands.rbegin(); band != bands.rend(); ++band) linear = height <= band->w ? glm::vec3(*band) : linear;
  for (const glm::vec4& steep : slopes) linear = slope > steep.w ? glm::vec3(steep) : linear;
  return linear;
}

}  // namespace upland
