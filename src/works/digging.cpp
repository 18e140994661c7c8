#include "kernels/resample.hpp"
#include "water/hydrology.hpp"
#include "works/earthworks.hpp"
#include "works/surfaces.hpp"

namespace upland {

namespace {

/// The bed of a drawn lake, which reaches its depth well before its middle.
float lake_bed(const Lake& lake, float shore, float widest) {
  const float off = saturate(-shore / (0.7F * widest));
  return lake.level - lake.depth * mix(off, smoothstep(0.0F, 1.0F, off), 0.7F) - 0.01F * (1.0F - off);
}

void dig_lake(Heightfield& heights, const Window& window, const Lake& lake, float cell, bool has_banks) {
  const Window part = Bounds::of(lake.window).part_of(window);
  if (part.size.count() == 0) return;
  const Heightfield shore = reproject(lake.shore, lake.window, part);
  const float widest = -min_max(lake.shore).low;
  if (!has_banks) {
    return visit_part(window, part, [&](int at, int i) {
      if (shore[i] < 0.0F) heights[at] = lake_bed(lake, shore[i], widest);
    });
  }
  const float range = 0.95F * shore_margin(lake);
  const float crest = std::min(3.0F + 3.0F * cell, 0.5F * range);
  const Unevenness unevenness(part, 1.2 * widest, {lake.window.x(0), lake.window.y(0)});
  visit_part(window, part, [&](int at, int i) {
    const float out = shore[i];
    if (out < 0.0F || out >= range) return;
    const float uneven = unevenness[i];
    const float beach = lake.level + 0.03F + std::min(0.1F * out, 0.6F + 0.5F * uneven);
    const float excess = heights[at] - beach;
    const float allowed = excess > 0.0F ? bank_allowance(out, 0.6F * uneven, 5.0F * uneven, out / range)
                                        : bank_allowance(out - crest, 0.4F * uneven, 8.0F, out / range);
    heights[at] = beach + eased_within(excess, allowed);
  });
}

void dig_river(Heightfield& heights, const Window& window, const River& river, double extent, float sea_level) {
  const auto cell = static_cast<float>(window.spacing);
  const float reach = valley_reach(river.points[river.points.size() / 2].width, extent);
  const Window part = river.bounds.grown(reach + 4.0 * cell).part_of(window);
  if (part.size.count() == 0) return;
  const WaterSet alone = {std::make_shared<const Waters>(Waters{{river}, {}})};
  const std::vector<Reach> reaches = reaches_within(alone, Bounds::of(part).grown(reach), Course::kValley,
                                                    std::max(1.5F * cell, 1.5F * river.points[0].width));
  const Grid<Nearness> near = find_nearness(reaches, part, [&](const Reach&, const Station& end) {
    return Influence{std::max(end.plain, 0.5F * end.width), reach, bank_height(end.width)};
  });
  const Unevenness uneven(part, 1.8 * reach);
  Heightfield piece = crop(heights, window, part);
  for (int i = 0; i < piece.count(); ++i) {
    const float floor = near[i].level + near[i].carried;
    const float excess = piece[i] - floor;
    if (near[i].reach < 0 || (excess < 0.0F && near[i].level <= sea_level)) continue;
    const float slope = (excess > 0.0F ? 0.75F : 0.25F) * uneven[i];
    piece[i] = floor + eased_within(excess, bank_allowance(near[i].out, slope, 2.0F, near[i].fade));
  }
  cut_channels(piece, part, alone, sea_level);
  paste(heights, window, piece, part);
}

}  // namespace

float valley_reach(float width, double extent) { return 10.0F + 2.0F * width + static_cast<float>(0.008 * extent); }

void dig_waters(Heightfield& heights, const Window& window, const Works& works, double extent, float sea_level) {
  const float cell = std::max(static_cast<float>(window.spacing), works.stored_spacing);
  for (const Lake& lake : works.dug.lakes) dig_lake(heights, window, lake, cell, true);
  for (const River& river : works.dug.rivers) dig_river(heights, window, river, extent, sea_level);
  for (const Lake& lake : works.dug.lakes) dig_lake(heights, window, lake, cell, false);
}

void seal_lakes(Patch& patch, const Works& works) {
  if (works.dug.lakes.empty()) return;
  const Heightfield before = patch.heights;
  const float cell = std::max(static_cast<float>(patch.window.spacing), works.stored_spacing);
  for (const Lake& lake : works.dug.lakes) {
    const Window part = Bounds::of(lake.window).part_of(patch.window);
    if (part.size.count() == 0) continue;
    const Heightfield shore = reproject(lake.shore, lake.window, part);
    const float range = 0.95F * shore_margin(lake);
    const float crest = std::min(1.0F + 1.5F * cell, 0.5F * range);
    visit_part(patch.window, part, [&](int at, int i) {
      const auto is_on = [at](const Heightfield& outside) { return !outside.empty() && outside[at] <= 0.0F; };
      if (shore[i] < 0.0F || shore[i] >= range || is_on(patch.site) || is_on(patch.road)) return;
      patch.heights[at] = std::max(patch.heights[at],
                                   lake.level + 0.03F - bank_allowance(shore[i] - crest, 1.5F, 0.0F, shore[i] / range));
    });
  }
  clear_rivers(patch, before);
}

}  // namespace upland
