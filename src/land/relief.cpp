#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// The slope at which the scale is the same whatever the octave's slope_power.
constexpr float kUsualSlope = 0.25F;
/// On steeper ground the forms grow no more.
constexpr float kCliffSlope = 0.8F;
/// The scale is at most this many cells, and this many times the ground's own rise over one, so level ground stays
/// level.
constexpr float kMostCells = 1.0F;
constexpr float kMostRises = 5.0F;
/// How much smaller the forms are on loose cover.
constexpr float kCoverDamping = 0.8F;

/// The length of a patch of rough or of plain country, in cells, and how many doublings its noise stands for.
constexpr double kPatchCells = 32.0;
constexpr float kPatchWeight = 1.6F;
/// Ground that a coarser rung has left broken breaks further, by this power of how much more than usual it bends.
constexpr float kCascadePower = 0.5F;
constexpr float kUsualBend = 0.06F;  // As a share of its rise.
/// Ground is half way from a plain face to a spur when it stands this many rises above its surroundings.
constexpr float kSpurRises = 1.4F;

}  // namespace

Heightfield relief_scale(const Rung& rung, const Heightfield& slope, const Ground& ground, const Octave& octave,
                         const Country& country) {
  const float cell = rung.cell();
  const Heightfield heights = rung.heights();
  const Heightfield bends = map_neighbourhoods([](const Neighbourhood& n) { return abs(n.hollowness()); }, heights);
  return map_lanes(
      [&](F4 steepness, F4 patch, F4 hardness, F4 loose, F4 bend, F4 above) {
        const F4 rise = cell * steepness + 1e-9F;
        const F4 broken = log2(clamp(bend / (kUsualBend * rise), 0.25F, 2.0F));
        const F4 spur = above / (abs(above) + kSpurRises * rise);
        const F4 law = kUsualSlope * pow(min(steepness, splat(kCliffSlope)) / kUsualSlope + 1e-9F, octave.slope_power);
        const F4 doublings = octave.patchiness * (kPatchWeight * patch + kCascadePower * broken) +
                             2.0F * octave.exposure * spur + (0.5F - hardness);
        return cell * min(min(law, kMostRises * steepness) * exp2(doublings), splat(kMostCells)) *
               (1.0F - kCoverDamping * loose);
      },
      slope, rung_noise(country, rung.window, Use::kPatches, kPatchCells, 2), ground.hardness, rung.looseness(),
      rung.smoothed(bends, 2.5F), heights - rung.smoothed(heights, 4.0F));
}

Heightfield near_rivers(const Rung& rung, const Ground& ground) {
  constexpr float kRiverSamples = 20.0F;  // That drain to the smallest.
  constexpr float kReach = 1.8F;          // In cells.
  constexpr float kGain = 3.2F;           // Makes up most of what a line loses in a blur that wide.
  const float least = kRiverSamples * square(rung.cell());
  Heightfield near = rung.smoothed(
      map_lanes([least](F4 area, F4 rock,
                        F4 water) { return rock <= water ? splat(0.5F) : smoothstep(least, 5.0F * least, area); },
                rung.area, rung.rock, ground.water),
      kReach);
  update_lanes(near, [](F4 share) { return saturate(kGain * share); });
  return near;
}

}  // namespace upland
