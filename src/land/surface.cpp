#include "land/surface.hpp"

#include "kernels/normals.hpp"
#include "kernels/resample.hpp"
#include "land/dunes.hpp"
#include "land/flow_mask.hpp"

namespace upland {

Heightfield Surface::finished(Heightfield heights, const Window& window) const {
  tableland_.finish(heights, window);
  if (country_.style.sand > 0.0F) {
    update_lanes(
        heights, [](F4 ground, F4 depth) { return ground + depth; }, sand_depths(heights, window, country_));
  }
  return heights;
}

Patch Surface::sample(Ladder& ladder, int rung, const Window& window) const {
  const int border = is_plain() ? 0 : kSandReach + 1;
  const Window wider = window.grown(border);
  const Rung land = ladder.land(rung, wider.covering(ladder.spacing(rung), 5));
  const auto move_flow = window.spacing > 1.45 * land.window.spacing ? reduce_flow : reproject_flow;
  Patch patch{.window = window,
              .heights = finished(reproject(land.heights(), land.window, wider), wider),
              .flow = move_flow(flow_levels(land.area, country_.extent), land.window, window),
              .sediment = reproject(land.looseness(), land.window, window, Interpolation::kBilinear)};
  if (country_.style.sand > 0.0F) {
    // Sand swallows its streams.
    patch.flow = Heightfield(window.size);
    patch.sediment =
        reproject(map_lanes([](F4 slope) { return sand_cover(slope); }, slopes(land.heights(), land.cell())),
                  land.window, window, Interpolation::kBilinear);
  }
  if (border > 0) patch.heights = crop(patch.heights, border, border, window.size);
  return patch;
}

}  // namespace upland
