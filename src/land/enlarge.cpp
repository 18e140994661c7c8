#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Forms are pushed about by noise this many cells long.
constexpr double kBendCells = 9.0;
/// How many cells they move for each unit of it, on a face and along a river. Ice straightens a valley.
constexpr Range kBendReaches = {0.75F, 2.4F};
constexpr float kIceStraightening = 0.7F;
/// A river starts to wind where this many samples drain to it.
constexpr float kWindingSamples = 30.0F;
/// With fewer cells than this to the extent, they are pushed less, for they are the user's own shapes.
constexpr double kFreeCells = 100.0;

Heightfield bend_reaches(const Rung& coarse, const Country& country) {
  const auto freedom = static_cast<float>(std::min(country.extent / (kFreeCells * coarse.window.spacing), 1.0));
  const float widest = kBendReaches.high * (1.0F - kIceStraightening * country.style.ice);
  const Heightfield rivers = map_lanes(
      [least = kWindingSamples * square(coarse.cell())](F4 area) { return smoothstep(least, 4.0F * least, area); },
      coarse.area);
  // A line loses about three quarters of itself in the blur.
  return map_lanes(
      [&](F4 near) { return freedom * mix(splat(kBendReaches.low), splat(widest), saturate(4.0F * near)); },
      coarse.smoothed(rivers, 2.0F));
}

/// Reads each sample of both surfaces from (east, south) samples away.
UPLAND_HOT_LOOP void bend(Rung& rung, const Heightfield& east, const Heightfield& south) {
  const int width = rung.window.size.width;
  const int height = rung.window.size.height;
  const Heightfield rock = std::exchange(rung.rock, Heightfield::unfilled(rung.window.size));
  const Heightfield fill = std::exchange(rung.fill, Heightfield::unfilled(rung.window.size));
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const int count = width - x;
      const F4 u = clamp(kLaneOffsets + static_cast<float>(x) + load(&east(x, y), count), 0.0F,
                         static_cast<float>(width) - 1.001F);
      const F4 v = clamp(static_cast<float>(y) + load(&south(x, y), count), 0.0F, static_cast<float>(height) - 1.001F);
      const I4 at = round_to_int(floor(v)) * width + round_to_int(floor(u));
      const auto read = [&](const Heightfield& field) __attribute__((always_inline)) {
        const auto along = [&](const float* from) __attribute__((always_inline)) {
          return mix(F4{from[at[0]], from[at[1]], from[at[2]], from[at[3]]},
                     F4{from[at[0] + 1], from[at[1] + 1], from[at[2] + 1], from[at[3] + 1]}, u - floor(u));
        };
        return mix(along(field.data()), along(field.data() + width), v - floor(v));
      };
      store(&rung.rock(x, y), read(rock), count);
      store(&rung.fill(x, y), read(fill), count);
    }
  }
}

/// Pushes the rung's small forms about, so that valleys wind between interlocking spurs, and crests zigzag. Its broad
/// faces stay where they are, or they would be dimpled.
void wind(Rung& fine, const Rung& coarse, const Heightfield& east, const Heightfield& south) {
  constexpr float kFaceCells = 1.6F;
  bend(fine, east, south);
  for (const auto surface : {&Rung::rock, &Rung::fill}) {
    fine.*surface = map_neighbourhoods(
        [](const Neighbourhood& n, F4 own, F4 x, F4 y) { return own - (x * n.rise_east() + y * n.rise_south()); },
        reproject(soften(coarse.*surface, kFaceCells), coarse.window, fine.window, Interpolation::kBilinear),
        fine.*surface, east, south);
  }
}

/// A river's area must land in its bed, wherever the winding has moved that.
UPLAND_HOT_LOOP void hand_down_rivers(Rung& fine, const Rung& coarse, const Heightfield& east,
                                      const Heightfield& south) {
  constexpr float kRiverSamples = 24.0F;  // That drain to the smallest.
  const float least = kRiverSamples * square(coarse.cell());
  const auto [width, height] = fine.window.size;
  for (int row = 0; row < coarse.area.height(); ++row) {
    for (int column = 0; column < coarse.area.width(); ++column) {
      const float area = coarse.area(column, row);
      if (area < least) continue;
      const auto x = static_cast<int>(2 * (coarse.window.left + column) - fine.window.left);
      const auto y = static_cast<int>(2 * (coarse.window.top + row) - fine.window.top);
      if (!fine.window.size.contains(x, y)) continue;
      float& bed = fine.area(std::clamp(x - round_to_int(east(x, y)), 0, width - 1),
                             std::clamp(y - round_to_int(south(x, y)), 0, height - 1));
      bed = std::max(bed, area);
    }
  }
}

/// The fill, no farther under bare rock than the ground's own slope warrants. Enlarging overshoots at a step, and on
/// level ground a deep one would come up as a bank.
Heightfield shallow_fill(const Rung& rung) {
  const Heightfield heights = rung.heights();
  const Heightfield rises = soften(map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, heights), 1.0F);
  return map_lanes([deepest = 0.5F * kHiddenFill * rung.cell()](
                       F4 fill, F4 height, F4 rise) { return max(fill, height - min(3.0F * rise, splat(deepest))); },
                   rung.fill, heights, rises);
}

}  // namespace

Rung enlarge(const Rung& coarse, const Window& window, const Country& country) {
  const Rung smooth{coarse.window, coarse.rock, shallow_fill(coarse)};
  Rung fine{window, reproject(smooth.rock, coarse.window, window), reproject(smooth.fill, coarse.window, window),
            Heightfield(window.size), is_fine_rung(country, window)};
  const Heightfield reaches = reproject(bend_reaches(coarse, country), coarse.window, window, Interpolation::kBilinear);
  const Heightfield east = reaches * rung_noise(country, window, Use::kBendEast, kBendCells);
  const Heightfield south = reaches * rung_noise(country, window, Use::kBendSouth, kBendCells);
  hand_down_rivers(fine, coarse, east, south);
  wind(fine, smooth, east, south);
  return fine;
}

}  // namespace upland
