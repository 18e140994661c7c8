#include "intent/world_bitmap.hpp"

#include "kernels/filters.hpp"

namespace upland {

WorldBitmap read_world_bitmap(const Project& project) {
  const Recipe& recipe = project.recipe;
  const Source* source = project.source(Role::kGuide);
  if (source == nullptr) return {};
  const Size size = source->values.size().at_most(2049);
  WorldBitmap bitmap{Window::centred(size, recipe->world.guide_scale * std::max(source->values.size().longer() - 1, 1)),
                     resize(source->values, size)};
  if (source->in_metres) return bitmap;
  bitmap.heights =
      smooth_by_feature_points(bitmap.heights, {.seed = recipe.seed(), .cell_size = 1.5F, .points_per_cell = 1});
  update_lanes(bitmap.heights, [range = Range{world_bounds(recipe).low, recipe.bounds().high}](F4 value) {
    return range.low + value * range.span();
  });
  return bitmap;
}

}  // namespace upland
