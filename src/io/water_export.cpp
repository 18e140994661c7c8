#include "io/water_export.hpp"

#include "io/formats/geojson.hpp"
#include "io/formats/png.hpp"
#include "io/image.hpp"

namespace upland {
namespace {

Bytes write_levels(const Scene& scene, const Heightfield& levels, Range range) {
  return write_png(quantise(levels, range), {range, scene.window.spacing * (levels.size().longer() - 1)});
}

bool takes_water_maps(const engines::Engine& engine) { return engine.extras != engines::Engine::Extras::kNone; }

}  // namespace

Bytes write_water_surface(const Scene& scene, Heightfield depths) {
  update_lanes(
      depths, [](F4 depth, F4 ground) { return ground + depth; }, scene.terrain.heights);
  return write_levels(scene, depths, scene.range);
}

Bytes write_water_depths(const Scene& scene, const Heightfield& depths) {
  return write_levels(scene, depths, {0.0F, 655.35F});
}

void add_water_files(ZipWriter& zip, const Scene& scene, const engines::Engine& engine) {
  if (can_list_water(scene)) zip.add("vectors.geojson", write_geojson(list_water(scene), list_built(scene)), true);
  if (!takes_water_maps(engine)) return;
  const Heightfield depths = draw_water_depths(scene);
  zip.add("water/surface.png", write_water_surface(scene, depths));
  zip.add("water/depth.png", write_water_depths(scene, depths));
  zip.add("water/flow_direction.png", write_png(draw_flow_directions(scene)));
}

std::string water_instructions(const Scene& scene, const engines::Engine& engine) {
  std::string text = "\nThis map is too wide to list its rivers.\n";
  if (can_list_water(scene)) {
    text =
        "\nvectors.geojson holds the rivers, lakes, roads and sites, in metres east, north and up. The map's "
        "north-west corner is "
        "at " +
        to_text(scene.window.x(0) + 0.0, 3) + " east, " + to_text(0.0 - scene.window.y(0), 3) + " north. " +
        std::string(engine.rivers) + "\n";
  }
  if (!takes_water_maps(engine)) return text;
  return text +
         "water/surface.png is the top of the water, on the heightmap's scale. water/depth.png is in centimetres, and "
         "0 where it is dry. "
         "water/flow_direction.png has east in red, north in green, and the speed in blue. In all three the first row "
         "is north.\n";
}

}  // namespace upland
