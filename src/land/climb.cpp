#include "kernels/filters.hpp"
#include "land/processes.hpp"
#include "land/river_valleys.hpp"

namespace upland {
namespace {

/// The share of its usual forms that a rung makes, shortly before the main valleys take their place.
float share_before_main_valleys(const Rung& rung, const Country& country) {
  constexpr float kSecondLastYield = 0.6F;
  const int before = rungs_to_main_valleys(rung, country);
  return 1.0F - country.style.main_valley_share * (before == 1 ? 1.0F : before == 2 ? kSecondLastYield : 0.0F);
}

/// On the coarsest rung the guide has forms of its own, and the user's shapes are at stake. So valleys are shallower.
Octave octave_of(const Rung& rung, const Country& country) {
  constexpr double kCoarsestCells = 40.0;  // To the extent.
  constexpr float kCoarsestDepth = 0.5F;
  Octave octave = octave_at(country.style.octaves, rung.cell());
  const float share = share_before_main_valleys(rung, country);
  for (float* amount : {&octave.gorges, &octave.crests, &octave.floors, &octave.knolls, &octave.benches})
    *amount *= share;
  const float depth = share * (kCoarsestCells * rung.window.spacing > country.extent ? kCoarsestDepth : 1.0F);
  octave.dissection *= depth;
  octave.valleys *= std::sqrt(depth);
  return octave;
}

/// The smoothed slope that the processes work in proportion to. It is 0 under sand and under the sea, where they leave
/// no mark.
Heightfield working_slope(const Rung& rung, const Country& country) {
  constexpr float kReach = 2.5F;     // In cells.
  constexpr float kShallows = 3.0F;  // The same, out from a shore.
  Heightfield slope = rung.smoothed(slopes(rung.heights(), rung.cell()), kReach);
  if (country.style.sand > 0.0F) update_lanes(slope, [](F4 own) { return own * (1.0F - sand_cover(own)); });
  update_lanes(
      slope,
      [&](F4 own, F4 rock) {
        return own * saturate(1.0F + (rock - country.sea_level) / (kShallows * rung.cell() * own + 1e-9F));
      },
      rung.rock);
  return slope;
}

/// Nothing wears land down to its base level, which it would then be taken for. It keeps a share of its height
/// `before`.
void keep_above_base_level(Rung& rung, const Heightfield& before, const Ground& ground) {
  constexpr float kLeastShare = 0.2F;
  rung.raise(map_lanes(
      [](F4 now, F4 then, F4 water) { return then > water ? max(mix(water, then, kLeastShare) - now, F4{}) : F4{}; },
      rung.heights(), before, ground.water));
}

}  // namespace

void trace_water(Rung& rung, const Ground& ground, const Country& country) {
  Heightfield heights = rung.heights();
  mark_courses(heights, rung);
  rung.area =
      find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow)).area;
}

void weather(Rung& rung, const Ground& ground, const Country& country) {
  const Heightfield before = rung.heights();
  if (ground.exposure.empty() && min_max(before).high < std::min(country.mouth_level, min_max(ground.water).low))
    return;
  const Octave octave = octave_of(rung, country);
  shape_hillslopes(rung, octave);
  steepen_banks(rung);
  dissect(rung, ground, octave, country);
  carve_main_valleys(rung, ground, country);
  const Heightfield slope = working_slope(rung, country);
  if (country.style.sand > 0.0F && ground.exposure.empty() && min_max(slope).high == 0.0F) return;
  const Heightfield scale = relief_scale(rung, slope, ground, octave, country);
  roughen_rock(rung, scale, slope, ground, octave, country);
  const std::vector<Node> channels = find_valleys(rung, slope, ground, octave, country);
  cut_valleys(rung, channels, scale, slope, ground, octave, country);
  expose_beds(rung, slope, ground, country);
  lay_floors(rung, channels, slope, ground, octave, country);
  spread_fans(rung, channels, country);
  drape_scree(rung, slope, country);
  cut_creeks(rung, channels, slope, ground, country);
  pour_lava(rung, country);
  if (!is_fine_rung(country, rung.window)) keep_above_base_level(rung, before, ground);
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
