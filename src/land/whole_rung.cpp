#include "land/whole_rung.hpp"

#include "kernels/filters.hpp"
#include "land/processes.hpp"
#include "land/surface.hpp"

namespace upland {

Stretch Fit::from(Range found, float sea_level) const {
  const float margin = 0.002F * bounds.span();
  if (!keeps_coast || sea_level < bounds.low + margin || sea_level > std::min(found.high, bounds.high) - margin)
    return Stretch::linear(found, bounds).unlimited();
  const float deeper = sea_level > found.low + margin ? (sea_level - bounds.low) / (sea_level - found.low) : 1.0F;
  return {sea_level, sea_level, deeper, (bounds.high - sea_level) / (found.high - sea_level)};
}

void fit_heights(Rung& rung, const Window& outline, const Fit& fit, const Surface& surface, const Country& country) {
  const auto range_of = [&](const Heightfield& heights) {
    return min_max(crop(heights, rung.window, outline.covering(rung.window.spacing, 0)));
  };
  const Range found = range_of(rung.heights());
  if (found.span() <= 0.0F) return;
  const auto stretched = [&](float top) {
    const Stretch stretch = Fit{{fit.bounds.low, top}, fit.keeps_coast}.from(found, country.sea_level);
    Rung fitted = rung;
    for (Heightfield* field : {&fitted.rock, &fitted.fill}) update_lanes(*field, stretch);
    return fitted;
  };
  // Sand will be laid on the top, and caprock planed off it.
  Heightfield top({1, 1}, fit.bounds.high - dune_height(country));
  surface.tableland().raise(top);
  if (country.style.sand > 0.0F)
    top[0] += fit.bounds.high - range_of(surface.finished(stretched(top[0]).heights(), rung.window)).high;
  rung = stretched(top[0]);
}

void wrap(Rung& rung, const Window& outline) {
  const Window inside = outline.covering(rung.window.spacing, 0);
  for (Heightfield* surface : {&rung.rock, &rung.fill}) {
    Heightfield tile = crop(*surface, rung.window, inside);
    close_seams(tile);
    *surface = tiled(tile, static_cast<int>(inside.left - rung.window.left));
  }
}

}  // namespace upland
