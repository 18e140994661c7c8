#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Reads each sample of both surfaces from `reach` times (east, south) away.
UPLAND_HOT_LOOP void bend(Rung& rung, const Heightfield& east, const Heightfield& south, float reach) {
  const int width = rung.window.size.width;
  const int height = rung.window.size.height;
  const Heightfield rock = std::exchange(rung.rock, Heightfield::unfilled(rung.window.size));
  const Heightfield fill = std::exchange(rung.fill, Heightfield::unfilled(rung.window.size));
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; x += kLanes) {
      const int count = width - x;
      const F4 u = clamp(kLaneOffsets + static_cast<float>(x) + reach * load(&east(x, y), count), 0.0F,
                         static_cast<float>(width) - 1.001F);
      const F4 v =
          clamp(static_cast<float>(y) + reach * load(&south(x, y), count), 0.0F, static_cast<float>(height) - 1.001F);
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

/// Pushes the rock to and fro along its broad contours, by up to a sample or so. A plain face stays as it is, but a
/// gully winds down it between interlocking spurs.
void sway(Rung& fine, const Rung& coarse, const Country& country) {
  const Heightfield broad = soften(coarse.rock, 1.6F);
  const Heightfield swing = rung_noise(country, coarse.window, Use::kSway, 6.5);
  const auto along = [&](const auto& part) {
    return reproject(map_neighbourhoods(
                         [&, reach = 2.6F * country.style.wander](const Neighbourhood& n, F4 noise) {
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

/// A river's area must land in its bed, wherever the bending has moved that.
UPLAND_HOT_LOOP void hand_down_rivers(Rung& fine, const Rung& coarse, const Heightfield& east, const Heightfield& south,
                                      float reach) {
  const float least = 24.0F * square(coarse.cell());
  const auto [width, height] = fine.window.size;
  for (int row = 0; row < coarse.area.height(); ++row) {
    for (int column = 0; column < coarse.area.width(); ++column) {
      const float area = coarse.area(column, row);
      if (area < least) continue;
      int x = static_cast<int>(2 * (coarse.window.left + column) - fine.window.left);
      int y = static_cast<int>(2 * (coarse.window.top + row) - fine.window.top);
      if (!fine.window.size.contains(x, y)) continue;
      const int at = y * width + x;
      // A river that has no banks yet is free to wind over its floor.
      const bool winds = fine.fill[at] > fine.rock[at] && creek_width(area) < fine.cell();
      const float shift = winds ? 2.6F : reach;
      x = std::clamp(x - round_to_int(shift * east[at]), 0, width - 1);
      y = std::clamp(y - round_to_int(shift * south[at]), 0, height - 1);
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
  Heightfield east = rung_noise(country, window, Use::kBendEast, 7.0);
  Heightfield south = rung_noise(country, window, Use::kBendSouth, 7.0);
  // Forms much smaller than a hillside lie on its plain faces, which bending would only dimple.
  const float reach =
      1.6F * country.style.wander * std::min(std::pow(fine.cell() / (0.3F * country.style.hillside), 0.7F), 1.0F);
  if (reach <= 0.3F) {
    hand_down_rivers(fine, coarse, east, south, 0.0F);
    sway(fine, coarse, country);
    return fine;
  }
  hand_down_rivers(fine, coarse, east, south, reach);
  // It would dimple a wide plain too.
  if (country.level_ground > 0.0F) {
    const Heightfield open = soften(fine.looseness(), 3.0F);
    for (Heightfield* way : {&east, &south})
      update_lanes(
          *way, [](F4 own, F4 loose) { return own * (1.0F - 0.85F * smoothstep(0.6F, 1.0F, loose)); }, open);
  }
  bend(fine, east, south, reach);
  return fine;
}

}  // namespace upland
