#include "world/continents.hpp"

#include "core/hash.hpp"
#include "kernels/feature_points.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"

namespace upland {

Range world_bounds(const Recipe& recipe) {
  const Range bounds = recipe.bounds();
  return {std::min(bounds.low, std::min(recipe.sea_level(), bounds.high) - 0.15F * bounds.span()),
          bounds.high + 0.4F * bounds.span()};
}

bool LazyModel::is_near(const Window& window, double reach) const {
  const double east = reach - outline_.origin_x;
  const double south = reach - outline_.origin_y;
  return window.x(0) <= east && window.x(window.size.width - 1) >= -east && window.y(0) <= south &&
         window.y(window.size.height - 1) >= -south;
}

PlacedModel& LazyModel::get() { return model_ ? *model_ : model_.emplace(recipe_, provider_()); }

void LazyModel::pull_towards(Heightfield& heights, const Window& window, double reach, double coarsest) {
  if (!is_near(window, reach)) return;
  update_lanes(
      heights,
      [far = static_cast<float>(reach)](F4 own, F4 model, F4 distance) {
        return distance >= far ? own : mix(own, model, smoothstep(far, 0.0F, distance));
      },
      get().heights(window, coarsest), distance_outside(outline_, window));
}

Continents::Continents(const Project& project, LazyModel& model) : recipe_(project.recipe), model_(model) {
  const Source* source = project.source(Role::kGuide);
  if (source == nullptr) return;
  const Size size = source->values.size().at_most(2049);
  guide_window_ =
      Window::centred(size, recipe_.number("world.guide_scale") * std::max(source->values.size().longer() - 1, 1));
  guide_ = resize(source->values, size);
  if (source->in_metres) return;
  guide_ = smooth_by_feature_points(guide_, {.seed = recipe_.seed(), .cell_size = 1.5F, .points_per_cell = 1});
  update_lanes(guide_, [range = Range{world_bounds(recipe_).low, recipe_.bounds().high}](F4 value) {
    return range.low + value * range.span();
  });
}

Heightfield Continents::natural(const Window& window) const {
  const double ranges = recipe_.extent() * recipe_.number("world.range_size");
  const auto noise = [&](std::uint32_t use, double wavelength, int octaves, NoiseShape shape, float warp) {
    return synthesise_noise(window, {.seed = derive_seed(recipe_.seed(), 80 + use),
                                     .shape = shape,
                                     .wavelength = wavelength,
                                     .octaves = octaves,
                                     .persistence = 0.55F,
                                     .warp = warp});
  };
  const Heightfield hills = noise(0, 0.45 * recipe_.extent(), 4, NoiseShape::kPlain, 0.0F);
  const Range dry = recipe_.dry_range();
  const float sea = std::min(recipe_.sea_level(), dry.low);
  const float deep = world_bounds(recipe_).low;
  if (recipe_.text("world.beyond") == "sea")
    return map_lanes([&](F4 bump) { return mix(splat(sea), splat(deep), 0.8F + 0.2F * bump); }, hills);
  if (!guide_.empty()) {
    return map_lanes(
        [&](F4 height, F4 bump) { return height + bump * (0.03F * dry.span() + 0.35F * max(height - dry.low, F4{})); },
        reproject(guide_, guide_window_, window, Interpolation::kBSpline), hills);
  }
  const float bias = 0.9F * (recipe_.real("world.land") - 0.5F);
  const auto home = static_cast<float>(2.5 * recipe_.extent());
  return map_lanes(
      [&](F4 land, F4 ridge, F4 bump, F4 distance) {
        // There is always land, and a range, within a short flight of the model.
        const F4 near = smoothstep(home, 0.0F, distance) * recipe_.real("world.land");
        const F4 inland = land + bias + 0.05F * bump + near * max(0.25F - land - bias, F4{});
        const F4 range = square(smoothstep(-0.35F, 0.55F, ridge + 0.3F * near));
        const F4 foothills = smoothstep(-0.75F, 0.1F, ridge);
        const F4 relief = 0.06F + 0.07F * bump + foothills * (0.17F + 0.24F * bump) + range * (0.68F + 0.6F * bump);
        const F4 above = (dry.low - sea) * smoothstep(0.0F, 0.2F, inland) +
                         dry.span() * (relief * inland / (inland + 0.07F) + 0.08F * inland);
        return sea + (inland > 0.0F ? above : (sea - deep) * inland / (0.06F - inland));
      },
      noise(1, 2.5 * ranges, 6, NoiseShape::kPlain, 0.0F), noise(2, ranges, 3, NoiseShape::kRidged, 0.0F), hills,
      distance_outside(model_.outline(), window));
}

Heightfield Continents::heights(const Window& window) {
  Heightfield heights = natural(window);
  // The farther from the model, the less of its edge's detail is carried out.
  model_.pull_towards(heights, window, 0.55 * recipe_.extent(), recipe_.extent() / 4.0);
  model_.pull_towards(heights, window, 0.15 * recipe_.extent(), recipe_.extent() / 16.0);
  return heights;
}

}  // namespace upland
