#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Pushes the rock to and fro along its broad contours, by up to a sample or so. A plain face stays as it is, but a
/// gully winds down it between interlocking spurs.
void sway(Rung& fine, const Rung& coarse, const Country& country) {
  constexpr float kSwayCells = 2.2F;  // For each unit of its noise.
  const float reach = kSwayCells * std::min(octave_at(country.style.octaves, fine.cell()).wander, 1.0F);
  const Heightfield broad = soften(coarse.rock, 1.6F);
  const Heightfield swing = rung_noise(country, coarse.window, Use::kSway, 6.5);
  const auto along = [&](const auto& part) {
    return reproject(map_neighbourhoods(
                         [&](const Neighbourhood& n, F4 noise) {
                           return reach * noise * part(n) / (n.rise() + 0.12F * coarse.cell());
                         },
                         broad, swing),
                     coarse.window, fine.window, Interpolation::kBilinear);
  };
  fine.rock = map_neighbourhoods([](const Neighbourhood& n, F4 east,
                                    F4 south) { return n.centre + east * n.rise_east() + south * n.rise_south(); },
                                 fine.rock, along([](const Neighbourhood& n) { return -n.rise_south(); }),
                                 along([](const Neighbourhood& n) { return n.rise_east(); }));
}

/// Puts each river's area on the finer rung. One that has no banks yet is free to wind over its floor.
UPLAND_HOT_LOOP void hand_down_rivers(Rung& fine, const Rung& coarse, const Country& country) {
  constexpr float kRiverSamples = 24.0F;  // That drain to the smallest.
  constexpr double kBendCells = 7.0;
  constexpr float kSwingCells = 2.6F;
  const Heightfield east = rung_noise(country, fine.window, Use::kBendEast, kBendCells);
  const Heightfield south = rung_noise(country, fine.window, Use::kBendSouth, kBendCells);
  const float least = kRiverSamples * square(coarse.cell());
  const auto [width, height] = fine.window.size;
  for (int row = 0; row < coarse.area.height(); ++row) {
    for (int column = 0; column < coarse.area.width(); ++column) {
      const float area = coarse.area(column, row);
      if (area < least) continue;
      int x = static_cast<int>(2 * (coarse.window.left + column) - fine.window.left);
      int y = static_cast<int>(2 * (coarse.window.top + row) - fine.window.top);
      if (!fine.window.size.contains(x, y)) continue;
      if (const int at = y * width + x; fine.fill[at] > fine.rock[at] && creek_width(area) < fine.cell()) {
        x = std::clamp(x - round_to_int(kSwingCells * east[at]), 0, width - 1);
        y = std::clamp(y - round_to_int(kSwingCells * south[at]), 0, height - 1);
      }
      fine.area(x, y) = std::max(fine.area(x, y), area);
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
  Rung fine{window, reproject(coarse.rock, coarse.window, window),
            reproject(shallow_fill(coarse), coarse.window, window), Heightfield(window.size),
            is_fine_rung(country, window)};
  hand_down_rivers(fine, coarse, country);
  sway(fine, coarse, country);
  return fine;
}

}  // namespace upland
