#include "core/error.hpp"
#include "core/text.hpp"
#include "kernels/resample.hpp"
#include "maps/maps.hpp"
#include "water/hydrology.hpp"
#include "works/ponds.hpp"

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
      Current current = currents.empty() ? Current{} : currents(x, y);
      const float out = std::abs(current.offset) - std::max(0.5F * current.width, 0.6F * cell);
      if (current.width <= 0.0F || out > 0.0F) return Wetness{};
      const Sculpted middle = scene.landscape.sculpted_at(middle_of(current, {part.x(x), part.y(y)}), cell);
      if (middle.buries_river()) return Wetness{};
      current.level = middle.river_level(current.level);
      // Where the samples are too far apart to hold its bed, a river is given the depth that it has.
      const float usual = river_depth(current.width);
      const float depth = current.width < 0.5F * cell ? usual : std::max(current.level - heights(x, y), 0.02F);
      return Wetness{depth, current.east, current.south};
    };
    paste(map, scene.window, generate(part.size, [&](int x, int y) { return function(wetness(x, y)); }), part);
  }
  return map;
}

/// The lakes lose what has been sculpted up out of them.
WaterSet without_filled_shallows(WaterSet waters, const Scene& scene) {
  if (scene.project.sculpting.empty() && scene.project.world_strokes.empty()) return waters;
  const Bounds bounds = Bounds::of(scene.window);
  for (std::shared_ptr<const Waters>& region : waters) {
    if (region->lakes.empty()) continue;
    Waters left = *region;
    for (Lake& lake : left.lakes) {
      for (int i = 0; i < lake.shore.count() && Bounds::of(lake.window).meets(bounds); ++i) {
        const glm::dvec2 at(lake.window.x_of(i), lake.window.y_of(i));
        if (!bounds.holds(at.x, at.y) || scene.landscape.sculpted_at(at, scene.window.spacing).lift <= 0.0F) continue;
        lake.shore[i] = std::max(lake.shore[i], value_at(scene.terrain.heights, scene.window, at) - lake.level);
      }
    }
    region = std::make_shared<const Waters>(std::move(left));
  }
  return waters;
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
  WaterFeatures features =
      list_features(without_filled_shallows(scene.landscape.waters(bounds, water_spacing(scene)), scene), bounds,
                    scene.project.recipe.sea_level(), 0.4 * scene.window.spacing, [&](Station& station) {
                      const Sculpted there = scene.landscape.sculpted_at(station.at, scene.window.spacing);
                      station.level = there.river_level(station.level);
                      return !there.buries_river();
                    });
  drape(features, scene.terrain.heights, scene.window);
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
