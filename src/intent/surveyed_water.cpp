#include "intent/surveyed_water.hpp"

#include "import/survey_lakes.hpp"
#include "import/survey_sea.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "water/given_lakes.hpp"

namespace upland {

void dig_bed(Heightfield& heights, const Window& window, const Lake& lake) {
  constexpr float kRounding = 0.005F;  // Metres.
  const auto cell = static_cast<float>(window.spacing);
  const Window part = Bounds::of(lake.window).part_of(window);
  Heightfield bed = crop(heights, window, part);
  update_lanes(
      bed,
      [&](F4 height, F4 shore) {
        const F4 offshore = max(-shore, splat(0.25F * cell));
        return ((abs(height - lake.level) < kRounding) & (shore < cell))
                   ? height - lake.depth * offshore / (offshore + cell)
                   : height;
      },
      reproject(lake.shore, lake.window, part, Interpolation::kBilinear));
  paste(heights, window, bed, part);
}

SurveyedWater find_surveyed_water(const Heightfield& heights, double extent, float sea_level) {
  const Window whole = Window::centred(heights.size(), extent);
  const Window window = Window::centred(heights.size().at_most(kSearchedSide), extent);
  const Heightfield samples = resize_by_repeating(heights, window.size);
  SurveyedWater water;
  for (const std::vector<int>& flat : find_flat_lakes(samples, sea_level)) {
    water.lakes.push_back(trace_lake(flat, window));
    water.lakes.back().level = samples[flat[0]];
    water.lakes.back().depth = kSurveyedLakeDepth * static_cast<float>(whole.spacing);
  }
  if (min_max(samples).low >= sea_level) return water;
  ByteGrid polders = find_polders(samples, static_cast<float>(window.spacing), sea_level);
  if (covered_share(polders) == 0.0F) return water;
  // Each place goes with the nearest low ground, so the border between wet and dry lies on the dyke.
  spread_from(polders, mask_where(samples, [sea_level](float height) { return height < sea_level; }));
  water.polders = std::move(polders);
  return water;
}

}  // namespace upland
