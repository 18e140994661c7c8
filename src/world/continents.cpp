#include "world/continents.hpp"

#include "core/hash.hpp"
#include "kernels/resample.hpp"

namespace upland {

namespace {

/// How far out the model's broadest shapes may carry on, in its extents.
constexpr float kFarthestSpread = 0.8F;

Heightfield extents_from_origin(const Window& window, double extent) {
  return generate(window.size, [&](int x, int y) {
    return length(static_cast<float>(window.x(x) / extent), static_cast<float>(window.y(y) / extent));
  });
}

}  // namespace

Continents::Continents(const Project& project, ModelProvider provider)
    : recipe_(project.recipe),
      guide_(read_world_bitmap(project)),
      outline_(recipe_.window()),
      provider_(std::move(provider)) {}

PlacedModel* Continents::model_near(const Window& window, double reach) {
  if (!Bounds::of(outline_).grown(reach).meets(Bounds::of(window))) return nullptr;
  return model_ ? &*model_ : &model_.emplace(recipe_, provider_());
}

void Continents::pull_to_model(Heightfield& heights, const Window& window, double reach, double coarsest) {
  PlacedModel* model = model_near(window, reach);
  if (model == nullptr) return;
  update_lanes(
      heights,
      [far = static_cast<float>(reach)](F4 own, F4 modelled, F4 distance) {
        return distance >= far ? own : mix(own, modelled, smoothstep(far, 0.0F, distance));
      },
      model->heights(window, coarsest), distance_outside(outline_, window));
}

Heightfield Continents::noise(const Window& window, std::uint32_t use, double extents, int octaves) const {
  return synthesise_noise(window, {.seed = derive_seed(recipe_.seed(), 80 + use),
                                   .wavelength = extents * recipe_.extent(),
                                   .octaves = octaves,
                                   .persistence = 0.55F});
}

Heightfield Continents::inlandness(const Window& window) {
  const float share = recipe_->world.land;
  const Heightfield distance = extents_from_origin(window, recipe_.extent());
  Heightfield inland = noise(window, 1, 1.6 * recipe_->world.range_size, 6);
  // There is always some land in sight of the model.
  update_lanes(
      inland,
      [&](F4 land, F4 away) {
        return land + 0.9F * (share - 0.5F) +
               share * smoothstep(2.5F, 1.0F, away) * max(0.1F - land - 0.9F * (share - 0.5F), F4{});
      },
      distance);
  constexpr float kFarthest = 1.9F;
  PlacedModel* model = model_near(window, kFarthest * recipe_.extent());
  if (model == nullptr) return inland;

  // Sea or land at the model's edge goes on for a distance that wanders, so that no coast follows the model's outline.
  const float sea = recipe_.sea_level();
  const float shelf = 0.02F * recipe_.bounds().span();
  update_lanes(
      inland,
      [&](F4 own, F4 edge, F4 wander, F4 away) {
        const F4 reach = clamp(1.45F + 1.9F * wander, 0.75F, kFarthest);
        const F4 wanted = mix(splat(-0.25F), max(own, splat(0.2F)), smoothstep(sea - shelf, sea + shelf, edge));
        return away >= reach ? own : mix(wanted, own, smoothstep(0.0F, 1.0F, (away - 0.5F) / (reach - 0.5F)));
      },
      model->heights(window, recipe_.extent() / 4.0), noise(window, 4, 1.3, 4), distance);
  return inland;
}

Heightfield Continents::without_model(const Window& window) {
  const Heightfield hills = noise(window, 0, 0.45, 4);
  const Range dry = recipe_.dry_range();
  const float sea = std::min(recipe_.sea_level(), dry.low);
  const float deep = world_bounds(recipe_).low;
  if (recipe_->world.beyond == "sea")
    return map_lanes([&](F4 bump) { return mix(splat(sea), splat(deep), 0.8F + 0.2F * bump); }, hills);
  if (!guide_.heights.empty()) {
    return map_lanes(
        [&](F4 height, F4 bump) { return height + bump * (0.03F * dry.span() + 0.35F * max(height - dry.low, F4{})); },
        reproject(guide_.heights, guide_.window, window, Interpolation::kBSpline), hills);
  }
  return map_lanes(
      [&](F4 inland, F4 ridge, F4 massif, F4 bump, F4 distance) {
        // There is always a range within a short flight of the model.
        const F4 range = smoothstep(-0.55F, 0.15F, ridge + 0.2F * smoothstep(2.5F, 0.5F, distance));
        // A range is massifs about as large as the model, so that its slopes are as steep as the model's.
        const F4 peaks = square(saturate(0.7F + 0.95F * massif)) * (1.0F + 0.7F * bump);
        const F4 relief = 0.04F + 0.04F * bump + 0.06F * range + peaks * (0.3F + 0.62F * square(range));
        const F4 above = (dry.low - sea) * smoothstep(0.0F, 0.2F, inland) +
                         dry.span() * (relief * inland / (inland + 0.028F) + 0.08F * inland);
        return sea + (inland > 0.0F ? above : (sea - deep) * inland / (0.06F - inland));
      },
      inlandness(window), noise(window, 2, recipe_->world.range_size, 2), noise(window, 3, 0.75, 3), hills,
      extents_from_origin(window, recipe_.extent()));
}

Heightfield Continents::heights(const Window& window) {
  const auto extent = static_cast<float>(recipe_.extent());
  Heightfield heights = without_model(window);
  // The farther from the model, the less of its edge's detail is carried out. The distance wanders, so that nothing
  // follows the model's outline.
  if (PlacedModel* model = model_near(window, kFarthestSpread * extent)) {
    update_lanes(
        heights,
        [extent](F4 own, F4 modelled, F4 wander, F4 away) {
          const F4 share =
              smoothstep(1.0F, 0.1F, away / (clamp(0.45F + 0.9F * wander, 0.18F, kFarthestSpread) * extent));
          return share > 0.0F ? mix(own, modelled, share) : own;
        },
        model->heights(window, recipe_.extent() / 4.0),
        synthesise_noise(window, {.seed = derive_seed(recipe_.seed(), 86), .wavelength = 0.6 * extent, .octaves = 3}),
        distance_outside(outline_, window));
  }
  pull_to_model(heights, window, 0.15 * recipe_.extent(), recipe_.extent() / 16.0);
  return heights;
}

}  // namespace upland
