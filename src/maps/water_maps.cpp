#include "core/error.hpp"
#include "core/text.hpp"
#include "maps/maps.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

/// The spacing to ask for waters at. Small streams that have not shaped the ground are only sought over so much of it.
double water_spacing(const Scene& scene) {
  const double spacing = scene.window.spacing;
  return spacing < scene.project.recipe.extent() / 158.0 ? spacing : std::max(spacing, scene.window.side() / 256.0);
}

struct Wetness {
  float depth;  // 0 on dry ground.
  float east, south;
  float still_level = -INFINITY;  // Of the sea or a lake.
};

template <class Function>
auto map_wetness(const Scene& scene, const Function& function) {
  constexpr int kPiece = 260;
  const auto cell = static_cast<float>(scene.window.spacing);
  Grid<decltype(function(Wetness{}))> map(scene.window.size);
  for (const Window& part : scene.window.pieces({kPiece, kPiece})) {
    Heightfield heights = crop(scene.terrain.heights, scene.window, part);
    Heightfield water = scene.landscape.sample(part).water;
    const WaterSet waters = scene.landscape.waters(Bounds::of(part), water_spacing(scene));
    const Grid<Current> currents = lay_water(heights, water, part, waters);
    const auto wetness = [&](int x, int y) {
      const float standing = water(x, y) - heights(x, y);
      if (standing > 0.0F) return Wetness{standing, 0.0F, 0.0F, water(x, y)};
      const Current current = currents.empty() ? Current{} : currents(x, y);
      const float out = std::abs(current.offset) - std::max(0.5F * current.width, 0.6F * cell);
      if (current.width <= 0.0F || out > 0.0F) return Wetness{};
      // Where the samples are too far apart to hold its bed, a river is given the depth that it has.
      const float usual = river_depth(current.width);
      const float depth = current.width < 0.5F * cell ? usual : std::max(current.level - heights(x, y), 0.02F);
      return Wetness{depth, current.east, current.south};
    };
    paste(map, scene.window, generate(part.size, [&](int x, int y) { return function(wetness(x, y)); }), part);
  }
  return map;
}

}  // namespace

bool can_list_water(const Scene& scene) {
  return scene.window.side() <= kMaxVectorExtents * scene.project.recipe.extent();
}

WaterFeatures list_water(const Scene& scene) {
  if (!can_list_water(scene)) {
    throw Error("Rivers are listed for a tile of at most " + to_text(kMaxVectorExtents) +
                " times the model's extent, which is " + to_text(kMaxVectorExtents * scene.project.recipe.extent()) +
                " m. Lower world.tile_size.");
  }
  const Bounds bounds = Bounds::of(scene.window);
  WaterFeatures features = list_features(scene.landscape.waters(bounds, water_spacing(scene)), bounds,
                                         scene.project.recipe.sea_level(), 0.4 * scene.window.spacing);
  drape(features.rivers, scene.terrain.heights, scene.window);
  return features;
}

ByteGrid draw_water_mask(const Scene& scene) {
  return map_wetness(scene, [](const Wetness& wet) { return to_byte(wet.depth > 0.0F ? 1.0F : 0.0F); });
}

Heightfield draw_water_depths(const Scene& scene) {
  return map_wetness(scene, [](const Wetness& wet) { return wet.depth; });
}

Heightfield draw_still_water(const Scene& scene) {
  return map_wetness(scene, [&](const Wetness& wet) { return std::max(wet.still_level, scene.range.low - 1.0F); });
}

Picture draw_flow_directions(const Scene& scene) {
  return map_wetness(scene, [](const Wetness& wet) {
    return Rgba{to_byte(0.5F + 0.5F * wet.east / kFastestCurrent), to_byte(0.5F - 0.5F * wet.south / kFastestCurrent),
                to_byte(length(wet.east, wet.south) / kFastestCurrent)};
  });
}

}  // namespace upland
