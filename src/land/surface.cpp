#include "land/surface.hpp"

#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "land/drift.hpp"
#include "land/flow_mask.hpp"
#include "land/processes.hpp"
#include "land/region.hpp"

namespace upland {

float Surface::tallest_dune() const {
  float tallest = dune_height(country_);
  for (std::size_t i = 0; country_.regions && i < country_.regions->size(); ++i)
    tallest = std::max(tallest, dune_height((*country_.regions)[i].country));
  return tallest;
}

Heightfield Surface::sandiness(const Window& window) const {
  Heightfield shares = country_.style.sand > 0.0F ? drift_on(country_, window).home() : Heightfield{};
  visit_regions(country_, window, [&](const Region& region, std::size_t) {
    const bool is_sandy = region.country.style.sand > 0.0F;
    if (is_sandy && shares.empty()) shares = Heightfield(window.size);
    if (!shares.empty())
      region.blend_into(shares, window, 0,
                        [&](const Window& part) { return Heightfield(part.size, is_sandy ? 1.0F : 0.0F); });
  });
  return shares;
}

Heightfield Surface::sand_on(const Heightfield& ground, const Window& window) const {
  const auto depths = [&](const Country& country, const Window& part) {
    return country.style.sand > 0.0F ? sand_depths(crop(ground, window, part), part, country) : Heightfield(part.size);
  };
  Heightfield sand = depths(country_, window);
  bool has_any = country_.style.sand > 0.0F;
  if (has_any && drifts_on(country_, window)) sand *= drift_on(country_, window).home();
  visit_regions(country_, window, [&](const Region& region, std::size_t) {
    has_any = has_any || region.country.style.sand > 0.0F;
    if (has_any)
      region.blend_into(sand, window, kSandReach + 1, [&](const Window& part) { return depths(region.country, part); });
  });
  return sand;
}

Heightfield Surface::finished(Heightfield heights, const Window& window) const {
  tableland_.finish(heights, window);
  if (tallest_dune() > 0.0F) {
    heights += sand_on(heights, window);
  }
  return heights;
}

int Surface::border() const { return is_plain() ? 0 : kSandReach + 1; }

Window Surface::land_under(const Window& window, double spacing) const {
  return window.grown(border()).covering(spacing, 5);
}

Patch Surface::sample(const Rung& land, const Window& window) const {
  const Window wider = window.grown(border());
  Patch patch{.window = window, .heights = finished(reproject(land.heights(), land.window, wider), wider)};
  if (border() > 0) patch.heights = crop(patch.heights, wider, window);
  if (land.area.empty()) return patch;
  const auto move_flow = window.spacing > 1.45 * land.window.spacing ? reduce_flow : reproject_flow;
  patch.flow = move_flow(flow_levels(land.area, country_.extent), land.window, window);
  patch.sediment = reproject(land.looseness(), land.window, window, Interpolation::kBilinear);
  if (const Heightfield sandy = sandiness(window); !sandy.empty()) {
    // Sand swallows its streams.
    blend_in(patch.flow, Heightfield(window.size), sandy);
    blend_in(patch.sediment,
             reproject(map_lanes([](F4 slope) { return sand_cover(slope); }, slopes(land.heights(), land.cell())),
                       land.window, window, Interpolation::kBilinear),
             sandy);
  }
  return patch;
}

}  // namespace upland
