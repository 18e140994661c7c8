#include "world/fractal_land.hpp"

#include "core/hash.hpp"
#include "intent/detail.hpp"
#include "intent/sheet.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"

namespace upland {
namespace {

/// The share of the model's extent, inside its edge, over which it fades into the world.
constexpr float kModelMargin = 0.015F;

/// Dunes in proportion to a model `extent` metres long. Heights run from about 0 to 1.
Heightfield dune_field(Window window, std::uint32_t seed, double extent) {
  for (double* length : {&window.spacing, &window.origin_x, &window.origin_y}) *length /= extent;
  const Sheet sheet{window, seed, 0.0F};
  const Heightfield bends = sheet.noise(0, 0.24, 2);
  const Heightfield scallops = sheet.noise(1, 0.07, 1);
  const Heightfield swells = sheet.noise(2, 0.3, 2);
  // A long windward slope, a sharp crest and a short slip face.
  const auto dune = [](double phase) {
    const auto t = static_cast<float>(phase - std::floor(phase));
    const float sharp =
        t < 0.7F ? mix(smoothstep(0.0F, 0.7F, t), square(t / 0.7F), 0.55F) : std::pow((1.0F - t) / 0.3F, 1.4F);
    // A crest that turned within one sample would be drawn as a saw.
    return sharp - 0.055F * square(std::max(1.0F - std::abs(t - 0.7F) / 0.035F, 0.0F));
  };
  return generate(sheet.window.size, [&](int column, int row) {
    const int i = row * sheet.window.size.width + column;
    const double x = sheet.window.x(column);
    const double y = sheet.window.y(row);
    const float large = dune(7.0 * (x + 0.45 * y) + 0.75F * bends[i] + 0.13F * scallops[i]);
    const float small = dune(23.0 * (x - 0.3 * y) + 0.5F * scallops[i] - 1.3F * bends[i]);
    return 0.15F + 0.15F * swells[i] + large * (0.5F + 0.4F * swells[i] - 0.12F * scallops[i]) +
           0.13F * small * (1.0F - large) * smoothstep(0.5F, -0.3F, swells[i]);
  });
}

JoinOptions join_options(const Recipe& recipe) {
  const auto& names = parameter("world.join").choices;
  const auto join = static_cast<Join>(index_of(names, recipe->world.join));
  return {derive_seed(recipe.seed(), 6),
          subdivision_named(recipe->world.source),
          join,
          recipe->world.tile_size,
          recipe->detail.falloff,
          recipe->world.join_detail};
}

}  // namespace

FractalLand::FractalLand(const Project& project, ModelProvider model)
    : recipe_(project.recipe), continents_(project, std::move(model)), tiles_(join_options(recipe_)) {}

bool FractalLand::is_tiled() const { return recipe_.uses(parameter("world.join")); }

double FractalLand::finest_spacing() const {
  constexpr double kCellsToExtent = 1024.0;
  return is_tiled() ? recipe_->world.tile_size / JoinedTiles::kCells : recipe_.extent() / kCellsToExtent;
}

Heightfield FractalLand::dunes(const Window& lattice) {
  const Range dry = recipe_.dry_range();
  // Dunes too small for the lattice give way to their mean height.
  const float presence = smoothstep(0.05F, 0.02F, static_cast<float>(lattice.spacing / recipe_.extent()));
  Heightfield ground = continents_.heights(lattice);
  update_lanes(
      ground,
      [&](F4 height, F4 dune) {
        const F4 sand = dry.low + 0.3F * (height - dry.low) + dry.span() * mix(splat(0.3F), dune - 0.1F, presence);
        return mix(height, sand, smoothstep(dry.low - 0.3F * dry.span(), dry.low + 0.05F * dry.span(), height));
      },
      dune_field(lattice, recipe_.seed(), recipe_.extent()));
  continents_.pull_to_model(ground, lattice, 0.03 * recipe_.extent(), recipe_.extent() / 256.0);
  return ground;
}

Heightfield FractalLand::fractal(const Window& lattice) {
  const double tile_size = recipe_->world.tile_size;
  Heightfield detail(lattice.size);
  if (recipe_->world.source == "noise")
    detail = synthesise_noise(lattice, noise_options(recipe_));
  else if (!is_tiled())
    detail = subdivide(lattice, {derive_seed(recipe_.seed(), 3), Subdivision::kDiamondSquare, 256.0 * finest_spacing(),
                                 recipe_->detail.falloff});
  else if (lattice.spacing < 0.6 * tile_size)
    detail = tiles_.surface(lattice);
  const Range dry = recipe_.dry_range();
  const float gain = is_tiled() ? std::min(static_cast<float>(1.5 * tile_size / recipe_.extent()), 1.0F) : 1.0F;
  Heightfield ground = continents_.heights(lattice);
  update_lanes(
      ground,
      [&](F4 height, F4 bump) {
        return height +
               gain * bump *
                   (0.14F * dry.span() * smoothstep(dry.low - 0.08F * dry.span(), dry.low + 0.1F * dry.span(), height) +
                    0.2F * max(height - dry.low, F4{}));
      },
      detail);
  continents_.pull_to_model(ground, lattice, 0.08 * recipe_.extent(), recipe_.extent() / 64.0);
  return ground;
}

void FractalLand::set_in_model(Patch& patch) {
  PlacedModel* placed = continents_.model_near(patch.window, 0.0);
  if (placed == nullptr) return;
  const Patch model = placed->sample(patch.window);
  const Heightfield distance = distance_outside(continents_.outline(), patch.window);
  const auto margin = static_cast<float>(kModelMargin * recipe_.extent());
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

void FractalLand::add_crags(Patch& patch, const Heightfield& ground, const Window& lattice) {
  const auto cell = static_cast<float>(lattice.spacing);
  const float presence = saturate(std::log2(cell / static_cast<float>(patch.window.spacing)) - 0.6F);
  if (presence == 0.0F) return;
  const Heightfield slope = reproject(slopes(ground, cell), lattice, patch.window, Interpolation::kBSpline);
  const Heightfield crags = synthesise_noise(patch.window, {.seed = derive_seed(recipe_.seed(), 7),
                                                            .shape = NoiseShape::kRidged,
                                                            .wavelength = 3.2 * cell,
                                                            .octaves = 6,
                                                            .persistence = 0.47F});
  // Steep ground breaks into crags; gentle and buried ground only undulates. The model's own samples stay as they are.
  const bool in_model = continents_.model_near(patch.window, 0.0) != nullptr &&
                        patch.window.spacing > 0.99 * continents_.outline().spacing;
  update_lanes(
      patch.heights,
      [&](F4 height, F4 crag, F4 steepness, F4 sediment, F4 distance) {
        const F4 reach = 0.12F * min(steepness, splat(1.5F)) * (0.35F + smoothstep(0.45F, 0.9F, steepness)) *
                         (1.0F - 0.8F * saturate(sediment));
        return height +
               presence * cell * crag * reach * (in_model ? smoothstep(-8.0F * cell, 0.0F, distance) : splat(1.0F));
      },
      crags, slope, patch.sediment, distance_outside(continents_.outline(), patch.window));
}

Heightfield FractalLand::wear(const Window& window) {
  const F4 unworn = wear_share(F4{}, 1.0F);
  PlacedModel* model = continents_.model_near(window, 0.0);
  if (model == nullptr) return Heightfield(window.size, unworn[0]);
  return map_lanes([unworn](F4 own, F4 outside) { return outside > 0.0F ? unworn : own; }, model->wear(window),
                   distance_outside(model->window(), window));
}

WaterSet FractalLand::waters(const Bounds& bounds, double spacing) {
  const Window& outline = continents_.outline();
  if (!bounds.meets(Bounds::of(outline).grown(0.1 * recipe_.extent()))) return {};
  return continents_.model_near(outline, 0.0)->waters(bounds, spacing);
}

Patch FractalLand::sample(const Window& window) {
  const int doublings = std::max(round_to_int(std::log2(window.spacing / finest_spacing())), 0);
  const Window lattice = window.covering(std::ldexp(finest_spacing(), doublings), 5);
  const Heightfield ground = recipe_->world.source == "dunes" ? dunes(lattice) : fractal(lattice);
  Patch patch{window,
              reproject(ground, lattice, window),
              Heightfield(window.size, recipe_.sea_level()),
              Heightfield(window.size),
              Heightfield(window.size),
              ByteGrid(window.size, kNoType)};
  set_in_model(patch);
  add_crags(patch, ground, lattice);
  patch.currents = lay_water(patch.heights, patch.water, window, waters(Bounds::of(window), window.spacing));
  return patch;
}

}  // namespace upland
