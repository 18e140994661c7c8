#include "kernels/filters.hpp"
#include "land/processes.hpp"
#include "land/river_valleys.hpp"

namespace upland {
namespace {

void run_water(Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
               const Country& country) {
  Heightfield heights = map_lanes([](F4 rock, F4 fill, F4 seed) { return max(rock, fill) + seed; }, rung.rock,
                                  rung.fill, gully_seeds(rung.window, slope, country));
  mark_courses(heights, rung);
  Streams streams =
      find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow));
  const std::vector<Node> channels = trace_channels(streams, gully_head_area(country, rung.cell()));
  rung.area = std::move(streams.area);
  cut_gullies(rung, channels, heights, gully_depths(rung, slope, mantle, ground, country), mantle, country);
  expose_beds(rung, slope, ground, country);
  lay_floors(rung, channels, slope, ground, country);
  spread_fans(rung, channels, country);
  drape_scree(rung, slope, country);
  cut_creeks(rung, channels, country);
}

}  // namespace

void trace_water(Rung& rung, const Ground& ground, const Country& country) {
  Heightfield heights = rung.heights();
  mark_courses(heights, rung);
  rung.area =
      find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow)).area;
}

void weather(Rung& rung, const Ground& ground, const Country& country) {
  if (ground.exposure.empty() &&
      min_max(rung.heights()).high < std::min(country.mouth_level, min_max(ground.water).low))
    return;
  rebuild_crests(rung, country);
  if (rung.cell() < 8.0F) steepen_banks(rung);
  if (valley_share(country, rung.cell()) * country.style.dissection > 0.0F) carve_valleys(rung, ground, country);
  hollow_out(rung, country);
  grind_troughs(rung, ground, country);
  Heightfield slope = rung.smoothed(slopes(rung.heights(), rung.cell()), 2.0F);
  // The processes work in proportion to the slope, and leave no mark under sand.
  if (country.style.sand > 0.0F) update_lanes(slope, [](F4 own) { return own * (1.0F - sand_cover(own)); });
  // Nor under the sea.
  update_lanes(
      slope,
      [&](F4 own, F4 rock) {
        return own * saturate(1.0F + (rock - country.sea_level) / (3.0F * rung.cell() * own + 1e-9F));
      },
      rung.rock);
  if (country.style.sand > 0.0F && ground.exposure.empty() && min_max(slope).high == 0.0F) return;
  const Heightfield mantle = mantle_cover(rung, slope, ground, country);
  roughen_rock(rung, slope, mantle, ground, country);
  run_water(rung, slope, mantle, ground, country);
  raise_outcrops(rung, slope, ground, country);
  pour_lava(rung, country);
  work_shore(rung, ground, country);
  clear_ways(rung, ground, country);
}

void clear_ways(Rung& rung, const Ground& ground, const Country& country) {
  if (ground.valleys != nullptr) {
    ground.valleys->shift(rung);
    ground.valleys->trim(rung);
  }
  if (country.style.sand <= 0.0F) drain_hollows(rung, ground);
}

}  // namespace upland
