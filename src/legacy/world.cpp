#include "legacy/world.hpp"

#include "base/detail.hpp"
#include "base/shapes.hpp"
#include "core/hash.hpp"
#include "kernels/normals.hpp"
#include "land/flow_mask.hpp"
#include "legacy/ladder.hpp"

namespace upland::legacy {
namespace {

/// The share of the model's extent, inside its edge, over which it fades into the world.
constexpr float kModelMargin = 0.015F;

JoinOptions join_options(const Recipe& recipe) {
  const auto& names = parameter("world.join").choices;
  const auto join = static_cast<Join>(std::find(names.begin(), names.end(), recipe.text("world.join")) - names.begin());
  return {derive_seed(recipe.seed(), 6),
          subdivision_named(recipe.text("world.source")),
          join,
          recipe.number("world.tile_size"),
          recipe.real("detail.falloff"),
          recipe.is_on("world.join_detail")};
}

}  // namespace

World::World(Project project, ModelProvider model)
    : project_(std::move(project)),
      model_(project_.recipe, std::move(model)),
      continents_(project_, model_),
      eroded_(project_.recipe, continents_, model_),
      tiles_(join_options(project_.recipe)) {}

Land World::dunes(const Window& lattice) {
  const Recipe& recipe = project_.recipe;
  const Range dry = recipe.dry_range();
  // Dunes too small for the lattice give way to their mean height.
  const float presence = smoothstep(0.05F, 0.02F, static_cast<float>(lattice.spacing / recipe.extent()));
  Land land{lattice, continents_.heights(lattice), Heightfield(lattice.size), Heightfield(lattice.size)};
  update_lanes(
      land.heights,
      [&](F4 height, F4 dune) {
        const F4 sand = dry.low + 0.3F * (height - dry.low) + dry.span() * mix(splat(0.3F), dune - 0.1F, presence);
        return mix(height, sand, smoothstep(dry.low - 0.3F * dry.span(), dry.low + 0.05F * dry.span(), height));
      },
      dune_field(lattice, recipe.seed(), recipe.extent()));
  model_.pull_towards(land.heights, lattice, 0.03 * recipe.extent(), recipe.extent() / 256.0);
  return land;
}

Land World::source_land(const Window& window) {
  const Recipe& recipe = project_.recipe;
  const std::string& source = recipe.text("world.source");
  if (source == "eroded") return eroded_.covering(window);
  const bool is_tiled = recipe.uses(parameter("world.join"));
  const double tile_size = recipe.number("world.tile_size");
  const double finest = is_tiled ? tile_size / JoinedTiles::kCells : ErodedLand::finest_spacing(recipe);
  const Window lattice =
      window.covering(std::ldexp(finest, std::max(round_to_int(std::log2(window.spacing / finest)), 0)), 5);
  if (source == "dunes") return dunes(lattice);
  Heightfield detail(lattice.size);
  if (source == "noise")
    detail = synthesise_noise(lattice, noise_options(recipe));
  else if (!is_tiled)
    detail = subdivide(lattice, {derive_seed(recipe.seed(), 3), Subdivision::kDiamondSquare, 256.0 * finest,
                                 recipe.real("detail.falloff")});
  else if (lattice.spacing < 0.6 * tile_size)
    detail = tiles_.surface(lattice);
  const Range dry = recipe.dry_range();
  const float gain = is_tiled ? std::min(static_cast<float>(1.5 * tile_size / recipe.extent()), 1.0F) : 1.0F;
  Land land{lattice, continents_.heights(lattice), Heightfield(lattice.size), Heightfield(lattice.size)};
  update_lanes(
      land.heights,
      [&](F4 height, F4 bump) {
        return height +
               gain * bump *
                   (0.14F * dry.span() * smoothstep(dry.low - 0.08F * dry.span(), dry.low + 0.1F * dry.span(), height) +
                    0.2F * max(height - dry.low, F4{}));
      },
      detail);
  model_.pull_towards(land.heights, lattice, 0.08 * recipe.extent(), recipe.extent() / 64.0);
  return land;
}

void World::add_strata(Patch& patch) const {
  StrataOptions options = strata_options(project_.recipe);
  const auto reach = static_cast<float>(3.0 * kModelMargin * project_.recipe.extent());
  Heightfield unlayered = model_.is_near(patch.window, reach) ? patch.heights : Heightfield{};
  expose_strata(patch.heights, patch.water, patch.window, options);
  if (unlayered.empty()) return;
  // The land next to the model has been drawn to heights that already show their layers.
  options.amount = 0.0F;
  expose_strata(unlayered, patch.water, patch.window, options);
  update_lanes(
      patch.heights,
      [reach](F4 layered, F4 plain, F4 away) {
        return away >= reach ? layered : mix(plain, layered, smoothstep(0.0F, reach, away));
      },
      unlayered, distance_outside(model_.outline(), patch.window));
}

void World::set_in_model(Patch& patch) {
  if (!model_.is_near(patch.window, 0.0)) return;
  const Patch model = model_.get().sample(patch.window);
  const Heightfield distance = distance_outside(model_.outline(), patch.window);
  const auto margin = static_cast<float>(kModelMargin * project_.recipe.extent());
  const auto fade = [margin](F4 own, F4 modelled, F4 outside) {
    return outside >= 0.0F      ? own
           : outside <= -margin ? modelled
                                : mix(own, modelled, smoothstep(0.0F, -margin, outside));
  };
  update_lanes(patch.heights, fade, model.heights, distance);
  update_lanes(patch.flow, fade, model.flow, distance);
  update_lanes(patch.sediment, fade, model.sediment, distance);
  for (int i = 0; i < distance.count(); ++i) {
    if (distance[i] >= 0.0F) continue;
    patch.water[i] = model.water[i];
    patch.types[i] = model.types[i];
  }
}

void World::add_close_detail(Patch& patch, const Land& land) {
  const auto cell = static_cast<float>(land.window.spacing);
  const float presence = saturate(std::log2(cell / static_cast<float>(patch.window.spacing)) - 0.6F);
  if (presence == 0.0F) return;
  const Heightfield slope = reproject(slopes(land.heights, cell), land.window, patch.window, Interpolation::kBSpline);
  const Heightfield crags = synthesise_noise(patch.window, {.seed = derive_seed(project_.recipe.seed(), 7),
                                                            .shape = NoiseShape::kRidged,
                                                            .wavelength = 3.2 * cell,
                                                            .octaves = 6,
                                                            .persistence = 0.47F});
  // Steep ground breaks into crags; gentle and buried ground only undulates. The model's own samples stay as they are.
  const bool in_model = model_.is_near(patch.window, 0.0) && patch.window.spacing > 0.99 * model_.outline().spacing;
  update_lanes(
      patch.heights,
      [&](F4 height, F4 crag, F4 steepness, F4 sediment, F4 distance) {
        const F4 reach = 0.12F * min(steepness, splat(1.5F)) * (0.35F + smoothstep(0.45F, 0.9F, steepness)) *
                         (1.0F - 0.8F * saturate(sediment));
        return height +
               presence * cell * crag * reach * (in_model ? smoothstep(-8.0F * cell, 0.0F, distance) : splat(1.0F));
      },
      crags, slope, patch.sediment, distance_outside(model_.outline(), patch.window));
}

Patch World::sample(const Window& window) {
  const Recipe& recipe = project_.recipe;
  const Land land = source_land(window);
  Patch patch{window,
              reproject(land.heights, land.window, window),
              Heightfield(window.size, recipe.sea_level()),
              reproject_flow(flow_levels(land.area, recipe.extent()), land.window, window),
              reproject(land.sediment, land.window, window, Interpolation::kBilinear),
              ByteGrid(window.size, kNoType)};
  if (recipe.text("world.source") == "eroded") add_strata(patch);
  set_in_model(patch);
  add_close_detail(patch, land);
  return patch;
}

}  // namespace upland::legacy
