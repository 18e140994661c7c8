#include "legacy/ladder.hpp"

#include "core/hash.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "kernels/lakes.hpp"
#include "kernels/noise.hpp"
#include "land/flow_mask.hpp"

namespace upland::legacy {
namespace {

constexpr int kMaxMaskSide = 4097;

/// The ground under the whole map, at the guide's size.
class Geology {
 public:
  Geology(const Recipe& recipe, const Base& base, const Heightfield& guide)
      : window_(Window::centred(guide.size().at_most(kValleyRung + 1), recipe.extent())) {
    const Heightfield coarse = resize(guide, window_.size);
    // Land that lies wholly above the sea drains off the map, however deep its valleys are cut.
    const float mouth = recipe.sea_level() <= recipe.bounds().low ? recipe.bounds().low - 10.0F * recipe.bounds().span()
                        : base.keeps_shape                        ? recipe.sea_level()
                                                                  : river_mouth_level(recipe);
    lakes_ = find_water_levels(coarse, {recipe.sea_level(), 0.07F * recipe.bounds().span(), 30,
                                        base.keeps_shape ? 0.0F : recipe.real("erosion.lakes")});
    ground_.water = map_lanes([&](F4 level) { return level > recipe.sea_level() ? level : splat(mouth); }, lakes_);
    ground_.hardness = rock_hardness(recipe, window_);
    if (base.types.empty()) return;
    update_lanes(
        ground_.hardness, [](F4 natural, F4 typed) { return saturate(natural + typed - 0.5F); },
        resize(type_property(base.types, recipe, 3, 0.5F), window_.size));
  }

  [[nodiscard]] Ground on(const Window& window) const {
    return {reproject_nearest(ground_.water, window_, window),
            reproject(ground_.hardness, window_, window, Interpolation::kBilinear)};
  }

  [[nodiscard]] const Heightfield& lakes() const { return lakes_; }

 private:
  Window window_;
  Heightfield lakes_;
  Ground ground_;
};

constexpr int kFade = 8;
constexpr int kBorder = kFade / 2 + kErosionMargin;

/// Fades a block in over the ones before it, to its west and north. Inside its border, it starts at (left, top).
UPLAND_HOT_LOOP void lay_block(Land& land, const Land& piece, int left, int top) {
  const int right = std::min(left + piece.window.size.width - 2 * kBorder + kFade / 2, land.window.size.width);
  const int bottom = std::min(top + piece.window.size.height - 2 * kBorder + kFade / 2, land.window.size.height);
  const auto fade = [](int at, int start) {
    return start == 0 ? 1.0F : saturate(static_cast<float>(at - start) / kFade + 0.5F);
  };
  for (int y = std::max(top - kFade / 2, 0); y < bottom; ++y) {
    const int row = (y - top + kBorder) * piece.window.size.width - left + kBorder;
    const int faded = fade(y, top) < 1.0F ? right : std::min(left + kFade / 2, right);
    for (int x = std::max(left - kFade / 2, 0); x < faded; ++x) {
      const float weight = fade(x, left) * fade(y, top);
      land.heights(x, y) = mix(land.heights(x, y), piece.heights[row + x], weight);
      if (weight < 0.5F) continue;
      land.area(x, y) = piece.area[row + x];
      land.sediment(x, y) = piece.sediment[row + x];
    }
    for (const auto field : {&Land::heights, &Land::area, &Land::sediment})
      std::copy_n((piece.*field).data() + row + faded, right - faded, (land.*field).row(y) + faded);
  }
}

/// Refines in overlapping blocks, which keeps a large rung's work in the cache and its memory small.
Land refine_in_blocks(const Land& coarse, const Window& window, const Geology& geology, const ErosionOptions& options,
                      const Progress& progress) {
  const Size blocks = {(window.size.width + 559) / 560, (window.size.height + 559) / 560};
  if (blocks.count() == 1) return refine_valleys(coarse, window, geology.on(window), options);
  Land land{window, Heightfield(window.size), Heightfield(window.size), Heightfield(window.size)};
  for (int block = 0; block < blocks.count(); ++block) {
    progress.report(static_cast<float>(block) / static_cast<float>(blocks.count()), "Carving gullies");
    const auto cut = [](int index, int parts, int count) { return index * count / parts; };
    const int left = cut(block % blocks.width, blocks.width, window.size.width);
    const int top = cut(block / blocks.width, blocks.height, window.size.height);
    const int right = cut(block % blocks.width + 1, blocks.width, window.size.width);
    const int bottom = cut(block / blocks.width + 1, blocks.height, window.size.height);
    const Window around = window.part(left, top, {right - left, bottom - top}).grown(kBorder);
    const Land piece = refine_valleys(coarse, around, geology.on(around), options);
    lay_block(land, piece, left, top);
  }
  return land;
}

Land bare_land(const Heightfield& guide, const Window& guide_window, const Window& window) {
  return {window, reproject(guide, guide_window, window), Heightfield(window.size), Heightfield(window.size)};
}

Land carve_coarse_rungs(const Recipe& recipe, const Heightfield& guide, const Geology& geology, const Window& map) {
  const ErosionOptions options = erosion_options(recipe);
  const Window guide_window = Window::centred(guide.size(), recipe.extent());
  Land land;
  const int first_rung = 128 >> round_to_int(2.0 * recipe.number("erosion.freedom"));
  for (int cells = first_rung; cells < kValleyRung; cells *= 2) {
    const Window window = map.covering(recipe.extent() / cells, std::max(cells / 16, 3));
    const Land bare = bare_land(guide, guide_window, window);
    const Ground ground = geology.on(window);
    land = cells == first_rung ? bare : reproject(land, window);
    // Coasts and lake shores too narrow for the coarser rung are put back.
    update_lanes(
        land.heights,
        [](F4 own, F4 drawn, F4 water) {
          return drawn <= water ? drawn : own <= water ? mix(water, drawn, 0.3F) : own;
        },
        bare.heights, ground.water);
    land = carve_valleys(std::move(land), bare.heights, ground, options, cells == 64 ? 16 : 11);
  }
  const Window window = map.covering(recipe.extent() / kValleyRung, kErosionMargin);
  const Ground ground = geology.on(window);
  land = refine_valleys(land, window, ground, options);
  deposit_sediment(land, ground, sediment_options(recipe));
  return land;
}

/// Takes out of `heights` whatever erosion did at scales that the elevation map itself records.
void restore_surveyed_shape(Heightfield& heights, const Heightfield& guide, const Base& base, float sea_level) {
  const Heightfield surveyed = resize(guide, heights.size());
  Heightfield change = map_lanes([](F4 a, F4 b) { return a - b; }, heights, surveyed);
  const Heightfield broad = blur(
      change, 0.9F * static_cast<float>(heights.size().longer()) / static_cast<float>(base.heights.size().longer()));
  update_lanes(
      heights, [&](F4 height, F4 shift, F4 given) { return given > sea_level ? height - shift : given; }, broad,
      surveyed);
}

}  // namespace

ErosionOptions erosion_options(const Recipe& recipe) {
  return {derive_seed(recipe.seed(), 4),
          static_cast<float>(0.0062 * recipe.extent() * recipe.number("erosion.valley_size")),
          recipe.real("erosion.ruggedness"), recipe.real("erosion.talus")};
}

SedimentOptions sediment_options(const Recipe& recipe) {
  return {recipe.real("erosion.sediment"), erosion_options(recipe).hillside, recipe.sea_level()};
}

StrataOptions strata_options(const Recipe& recipe) {
  return {recipe.seed(), recipe.real("erosion.strata"), recipe.bounds().span() / recipe.real("erosion.layers"),
          recipe.real("erosion.caprock"), recipe.dry_range()};
}

float river_mouth_level(const Recipe& recipe) {
  return recipe.sea_level() -
         0.5F * recipe.real("erosion.drowning") * std::max(recipe.sea_level() - recipe.bounds().low, 0.0F);
}

Heightfield rock_hardness(const Recipe& recipe, const Window& window) {
  Heightfield hardness = synthesise_noise(
      window, {.seed = derive_seed(recipe.seed(), 5), .wavelength = 0.2 * recipe.extent(), .octaves = 3});
  update_lanes(hardness, [variety = recipe.real("erosion.variety")](F4 noise) {
    return saturate(0.5F + 1.3F * variety * noise);
  });
  return hardness;
}

Size guide_size(const Recipe& recipe, const Base& base) {
  return recipe.size().with_longer(base.keeps_shape ? std::min(base.heights.size().longer(), recipe.size().longer())
                                                    : kValleyRung + 1);
}

Terrain erode(const Recipe& recipe, const Base& base, const Heightfield& guide, Size size, const Progress& progress) {
  const double extent = recipe.extent();
  const Window map = Window::centred(size, extent);
  const Window guide_window = Window::centred(guide.size(), extent);
  const Geology geology(recipe, base, guide);
  ErosionOptions options = erosion_options(recipe);
  progress.report(0.0F, "Carving valleys");
  Land land;
  if (base.keeps_shape) {
    options.hillside = std::min(options.hillside, static_cast<float>(2.0 * guide_window.spacing));
    land = bare_land(guide, guide_window, guide_window.grown(kErosionMargin));
  } else {
    land = carve_coarse_rungs(recipe, guide, geology, Window::centred(recipe.size(), extent));
  }

  // Rungs double up to the model's size. The last lies on the model's own samples, whatever their spacing.
  while (land.window.spacing > 1.1 * map.spacing) {
    const double spacing = 0.5 * land.window.spacing;
    Window window = map.covering(spacing, kErosionMargin);
    if (spacing < 1.1 * map.spacing && (spacing != map.spacing || window.size != map.grown(kErosionMargin).size))
      window = map.grown(kErosionMargin);
    const auto done = static_cast<float>(square(map.spacing / window.spacing));
    progress.report(0.25F * done, "Carving gullies");
    land = refine_in_blocks(land, window, geology, options, progress.part(0.25F * done, done));
  }

  const Window framed = map.grown(1);
  Heightfield heights = reproject(land.heights, land.window, framed);
  land.heights = {};
  const Window masks = Window::centred(size.at_most(kMaxMaskSide), extent);
  Terrain terrain;
  terrain.sediment = to_byte_grid(reproject(land.sediment, land.window, masks, Interpolation::kBilinear));
  land = {};
  const Heightfield water = geology.on(framed).water;
  if (!base.keeps_shape) expose_strata(heights, water, framed, strata_options(recipe));
  if (base.keeps_shape) {
    terrain.heights = crop(heights, 1, 1, size);
    restore_surveyed_shape(terrain.heights, guide, base, recipe.sea_level());
    heights = crop(terrain.heights, -1, -1, framed.size);
  }
  Heightfield area(framed.size, static_cast<float>(square(map.spacing)));
  accumulate(drain(heights, water, framed, options.seed), area);
  if (!base.keeps_shape) terrain.heights = crop(heights, 1, 1, size);
  heights = {};
  area = flow_levels(area, extent);
  terrain.flow = to_byte_grid(reproject_nearest(area, framed, masks));
  terrain.water = geology.lakes();
  return terrain;
}

}  // namespace upland::legacy
