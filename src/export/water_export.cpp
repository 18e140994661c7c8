#include "export/parts.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

Bytes write_levels(const Scene& scene, const Heightfield& levels, Range range) {
  return write_png(quantise(levels, range), {range, scene.window.spacing * (levels.size().longer() - 1)});
}

}  // namespace

Bytes write_water_surface(const Scene& scene, Heightfield depths) {
  depths += scene.terrain.heights;
  return write_levels(scene, depths, scene.range);
}

Bytes write_water_depths(const Scene& scene, const Heightfield& depths) {
  return write_levels(scene, depths, {0.0F, 655.35F});
}

void add_water_maps(ZipWriter& zip, const Scene& scene, const std::string& folder) {
  const Heightfield depths = draw_water_depths(scene);
  zip.add(folder + "surface.png", write_water_surface(scene, depths));
  zip.add(folder + "depth.png", write_water_depths(scene, depths));
  zip.add(folder + "flow_direction.png", write_png(draw_flow_directions(scene)));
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
  if (!engine.has(engines::Content::kWaterMaps)) return text;
  return text +
         "water/surface.png is the top of the water, on the heightmap's scale. water/depth.png is in centimetres, and "
         "0 where it is dry. "
         "water/flow_direction.png has east in red, north in green, and the speed in blue. masks/water.png is white on "
         "all water. In all four the first row is north.\n";
}

}  // namespace upland
